// Starts the program and prepares its workers, from the texts that stand in the single file.

/** @param {string} id */
const text = (id) => document.getElementById(id)?.textContent ?? "";

/** @param {string} packed */
function unpack(packed) {
  const letters = atob(packed);
  const bytes = new Uint8Array(letters.length).map((_, index) => letters.charCodeAt(index));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/**
 * @param {string} name
 * @param {string[]} parts
 */
function offerWorker(name, parts) {
  const address = URL.createObjectURL(new Blob([parts.join("\n")], { type: "text/javascript" }));
  document.querySelector(`meta[name="${name}"]`)?.setAttribute("content", address);
}

offerWorker("long-runs-worker", [text("glue"), text("long-runs")]);
offerWorker("workbook-worker", [text("workbook-glue"), `wasm_bindgen({ module_or_path: (${unpack})("${text("workbook-program")}") });`]);
await Reflect.get(self, "startProgram")({ module_or_path: unpack(text("program")) });

export {};
