// Makes one script of wasm-bindgen's glue code, what that imports, and the loader. It defines `startProgram`.
import { own, replaced } from "./html.js";

/** What `loader.js` needs of the glue code's own names. */
const HOOKS = `{
  imports: __wbg_get_imports, load: __wbg_load, begin: __wbg_finalize_init, exports: () => wasm,
  takeOver(instance, module) { [wasmInstance, wasm, wasmModule] = [instance, instance.exports, module]; },
}`;

/** @param {string} module Gives code whose value is its exports. */
function inPlace(module) {
  const names = [...module.matchAll(/^export (?:const|function) (\w+)/gm)].map(([, name]) => name);
  return `(() => {\n${module.replace(/^export |\/\*\*.*?\*\//gms, "")}\nreturn { ${names} };\n})()`;
}

/**
 * @param {string} glue
 * @param {string} slices The one module that it imports.
 * @param {import("./modules.js").Program} program
 */
export function withLoader(glue, slices, program) {
  const layout = JSON.stringify({ base: [...program.base()], statics: program.statics });
  const start = `const startProgram = ${inPlace(own("loader.js"))}.loader(${HOOKS}, ${layout});`;
  const joined = glue.replace(/^import (?:\* as )?(.*) from ['"]\.\/slices\.js['"];?$/gm, "const $1 = slices;").replaceAll("\nexport function", "\nfunction");
  return `const slices = ${inPlace(slices)};\n${replaced(joined, "export { initSync, __wbg_init as default };", start)}`;
}
