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
const asPlainScript = (glue) =>
  `(() => {"use strict";\n${replaced(glue, "import.meta.url", "location.href")}\nself.startProgram = startProgram;\n})();`;

/**
 * @param {string} page As Trunk wrote it, less its links to the program.
 * @param {(name: string) => Buffer} read
 * @param {{glue: string, program: Buffer, longRuns: string, workbookGlue: string, workbookProgram: Buffer}} code
 */
export function singleFile(page, read, code) {
  /** @param {string} relation */
  const linked = (relation) => [...page.matchAll(new RegExp(`<link rel="${relation}" href="(.*?)"`, "g"))].map(([, name]) => read(name));
  const [icon] = linked("icon");
  const head = [
    `<link rel="icon" href="data:image/svg+xml;base64,${icon.toString("base64")}" />`,
    `<style>${linked("stylesheet").join("\n")}</style>`,
  ];
  const foot = [
    script('id="glue"', asPlainScript(code.glue)),
    data("program", packed(code.program)),
    data("long-runs", code.longRuns),
    data("workbook-glue", code.workbookGlue),
    data("workbook-program", packed(code.workbookProgram)),
    script('type="module"', own("unpack.js")),
  ];
  let file = replaced(page.replace(/\s*<link rel=[^>]*>/g, ""), /<script type="module">.*?<\/script>/s, head.join("\n"));
  file = replaced(file, "</body>", `${foot.join("\n")}\n</body>`);
  return withPolicy(file, { script: "", style: "", img: "blob: data:", connect: "'none'", worker: "blob:" });
}
