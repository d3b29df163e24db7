// The whole site as one file. A page opened from disk may load no other, so everything stands in it.
import { gzipSync } from "node:zlib";
import { own, replaced, withPolicy } from "./html.js";

/**
 * @param {string} attributes
 * @param {string} text
 */
function script(attributes, text) {
  if (/<\/script|<!--/i.test(text)) throw new Error("A script holds markup that would end it early.");
  return `<script ${attributes}>${text}</script>`;
}

/**
 * @param {string} id
 * @param {string} text
 */
const data = (id, text) => script(`type="text/plain" id="${id}"`, text);

/** @param {Buffer} program */
const packed = (program) => gzipSync(program).toString("base64");

/**
 * Browsers start no module as a worker of a page on disk.
 * @param {string} glue
 */
function asPlainScript(glue) {
  const exported = replaced(glue, "export { initSync, __wbg_init as default };", "self.startProgram = __wbg_init;");
  return `(() => {"use strict";\n${replaced(exported, "import.meta.url", "location.href")}\n})();`;
}

/**
 * @param {string} page As Trunk wrote it.
 * @param {(name: string) => Buffer} read
 * @param {{longRuns: string, workbookGlue: string, workbookProgram: Buffer}} workers
 */
export function singleFile(page, read, workers) {
  /** @param {string} relation */
  const linked = (relation) => [...page.matchAll(new RegExp(`<link rel="${relation}" href="(.*?)"`, "g"))].map(([, name]) => read(name));
  const [[icon], [glue], [program]] = ["icon", "modulepreload", "preload"].map(linked);
  const head = [
    `<link rel="icon" href="data:image/svg+xml;base64,${icon.toString("base64")}" />`,
    `<style>${linked("stylesheet").join("\n")}</style>`,
  ];
  const foot = [
    script('id="glue"', asPlainScript(glue.toString())),
    data("program", packed(program)),
    data("long-runs", workers.longRuns),
    data("workbook-glue", workers.workbookGlue),
    data("workbook-program", packed(workers.workbookProgram)),
    script('type="module"', own("unpack.js")),
  ];
  let file = replaced(page.replace(/\s*<link rel=[^>]*>/g, ""), /<script type="module">.*?<\/script>/s, head.join("\n"));
  file = replaced(file, "</body>", `${foot.join("\n")}\n</body>`);
  return withPolicy(file, { script: "", style: "", img: "blob: data:", connect: "'none'", worker: "blob:" });
}
