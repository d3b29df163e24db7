// Makes Trunk's output fit to publish: node www/site/finish.js FOLDER
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { digest, own, replaced, withPolicy } from "./html.js";
import { singleFile } from "./single-file.js";

const folder = process.argv[2];

/** @param {string} name */
const read = (name) => readFileSync(join(folder, name));

/** @param {string} name */
function take(name) {
  const content = read(name);
  rmSync(join(folder, name));
  return content;
}

/**
 * A name that follows the content cannot lead a page to a file of another version.
 * @param {string} stem
 * @param {string} extension
 * @param {string | Buffer} content
 */
function putByContent(stem, extension, content) {
  const name = `${stem}-${digest(content, "hex").slice(0, 16)}.${extension}`;
  writeFileSync(join(folder, name), content);
  return `./${name}`;
}

const page = take("index.html").toString();
const workers = {
  longRuns: take("long-runs.js").toString(),
  workbookGlue: take("workbook.js").toString(),
  workbookProgram: take("workbook_bg.wasm"),
};
take("workbook_loader.js");

const program = putByContent("workbook", "wasm", workers.workbookProgram);
const workbook = putByContent("workbook", "js", `${workers.workbookGlue}\nwasm_bindgen({ module_or_path: "${program}" });\n`);
let site = replaced(page, "./workbook_loader.js", workbook);
site = replaced(site, "./long-runs.js", putByContent("long-runs", "js", workers.longRuns));
site = replaced(site, "</head>", `<script>${own("updates.js")}</script></head>`);
site = withPolicy(site, { script: "'self'", style: "'self'", img: "'self' blob: data:", connect: "'self'", worker: "'self'" });

const contents = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
const files = Object.fromEntries(contents.map(({ name }) => [`./${name}`, `sha256-${digest(read(name), "base64")}`]));
files["./"] = `sha256-${digest(site, "base64")}`;

writeFileSync(join(folder, "index.html"), site);
writeFileSync(
  join(folder, "service-worker.js"),
  replaced(own("service-worker/index.js"), "const FILES = {};", `const FILES = ${JSON.stringify(files, null, 2)};`),
);
writeFileSync(join(folder, "basel-workbench.html"), singleFile(page, read, workers));
