// Starts the program. The build puts this into wasm-bindgen's glue code, in the place of its own start.

/**
 * @typedef {object} Glue
 * @property {() => WebAssembly.Imports} imports
 * @property {(source: unknown, imports: WebAssembly.Imports) => Promise<WebAssembly.WebAssemblyInstantiatedSource>} load
 * @property {(instance: WebAssembly.Instance, module: WebAssembly.Module) => void} begin
 * @property {(instance: WebAssembly.Instance, module: WebAssembly.Module) => void} takeOver
 * @property {() => WebAssembly.Exports} exports
 */

/**
 * The page can do nothing but wait, since it is in the middle of a call.
 * @param {string} address
 */
function fetchAtOnce(address) {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", address, false);
    // This keeps each byte in the low half of a letter.
    request.overrideMimeType("text/plain; charset=x-user-defined");
    request.send();
    const letters = request.responseText;
    return new WebAssembly.Module(new Uint8Array(letters.length).map((_, index) => letters.charCodeAt(index)));
  } catch (fault) {
    throw new WebAssembly.RuntimeError(`The rest of the program could not be loaded. Check the connection. ${fault}`);
  }
}

/** @param {number} milliseconds */
const sleep = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));

/**
 * @param {Glue} glue
 * @param {{base: number[], statics: number[]}} layout
 * @returns {(sources: {module_or_path: unknown, part?: string}) => Promise<void>} It ends once the whole program runs.
 */
export function loader(glue, layout) {
  return async ({ module_or_path: whole, part }) => {
    const imports = glue.imports();
    const root = self.document?.documentElement;
    const lacksWhole = () => root.hasAttribute("data-starting");

    /** @param {WebAssembly.Module} module */
    function join(module) {
      // A new instance resets the static values, some of which have changed.
      const { buffer } = /** @type {WebAssembly.Memory} */ (glue.exports().memory);
      const statics = new Uint8Array(buffer).subarray(...layout.statics);
      const present = statics.slice();
      glue.takeOver(new WebAssembly.Instance(module, imports), module);
      statics.set(present);
      root.removeAttribute("data-starting");
    }

    const fetchWhole = () => lacksWhole() && join(fetchAtOnce(String(whole)));
    const first = part ?? whole;
    const source = typeof first === "string" ? fetch(first) : first;
    imports.base = (await WebAssembly.instantiate(new Uint8Array(layout.base), { base: { fetchWhole } })).instance.exports;
    const { instance, module } = await glue.load(await source, imports);
    root?.toggleAttribute("data-starting", Boolean(part));
    glue.begin(instance, module);

    // The first screen is painted first. A failed download is tried again.
    for (let wait = 250; part && lacksWhole(); wait = 3000) {
      await sleep(wait);
      const fetched = lacksWhole() && fetch(String(whole)).then(async (response) => WebAssembly.compile(await response.arrayBuffer()));
      const module = await Promise.resolve(fetched).catch(() => null);
      if (module && lacksWhole()) join(module);
    }
  };
}
