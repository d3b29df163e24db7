// Makes Trunk's output fit to publish: node www/site/finish.js FOLDER [--whole]
// With --whole, a first visit loads the whole program before it starts, and the build needs no Chromium.
import { existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withLoader } from "./glue.js";
import { digest, own, replaced, withPolicy } from "./html.js";
import { Program } from "./modules.js";
import { singleFile } from "./single-file.js";

const [folder, option] = process.argv.slice(2);

/** Chromium refuses to start a larger program in the middle of a call. */
const MOST_JOINED_BYTES = 8_000_000;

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

const built = take("index.html").toString();
/** @param {string} relation */
const linked = (relation) => [...built.matchAll(new RegExp(`<link rel="${relation}" href="(.*?)"`, "g"))].map(([, name]) => take(name));
const [program, plainGlue] = [new Program(linked("preload")[0]), linked("modulepreload").join("")];
const styles = putByContent("styles", "css", linked("stylesheet").join("").replace(/\/\*.*?\*\/|^ +/gms, ""));
const unlinked = built.replace(/\s*<link rel="(preload|modulepreload|stylesheet)"[^>]*>/g, "");
const page = replaced(unlinked, "</title>", `</title>\n    <link rel="stylesheet" href="${styles}" />`);
const whole = program.whole();

const glue = withLoader(plainGlue, take("slices.js").toString(), program);
const glueAddress = putByContent("app", "js", `${glue}\nexport default startProgram;\n`);

/** @param {string} sources The loader's argument, as code. */
function starting(sources) {
  const code = `import start from "${glueAddress}";\nawait start(${sources});\ndispatchEvent(new Event("started"));`;
  return replaced(page, /<script type="module">.*?<\/script>/s, `<link rel="modulepreload" href="${glueAddress}"><script type="module">${code}</script>`);
}

/** For each address that has one, the part of the program that a first visit starts with. */
async function firstParts() {
  if (whole.length > MOST_JOINED_BYTES) throw new Error(`The program has outgrown ${MOST_JOINED_BYTES} bytes, and cannot be loaded in two steps.`);
  const { FIRST_VISITS, calledFunctions } = await import("./first-visit.js");
  /** @type {Record<string, Buffer | string>} */
  const traced = {
    "index.html": starting('{ module_or_path: "./missing.wasm", part: "./traced.wasm" }'),
    "traced.wasm": program.tracing(),
    [glueAddress.slice(2)]: `${glue}\nexport default startProgram;\nObject.defineProperty(self, "traced", { get: () => wasm });`,
  };
  /** @type {Record<string, string>} */
  const parts = {};
  for (const addresses of FIRST_VISITS) {
    const site = (/** @type {string} */ name) => traced[name] ?? (existsSync(join(folder, name)) ? read(name) : undefined);
    const file = putByContent("start", "wasm", program.part(await calledFunctions(addresses, site, program.bodies.length)));
    for (const address of addresses) parts[address] = file;
  }
  return parts;
}

const parts = option === "--whole" ? {} : await firstParts();
const workers = {
  longRuns: take("long-runs.js").toString(),
  workbookGlue: take("workbook.js").toString(),
  workbookProgram: take("workbook_bg.wasm"),
};
take("workbook_loader.js");

const workbookProgram = putByContent("workbook", "wasm", workers.workbookProgram);
const workbook = putByContent("workbook", "js", `${workers.workbookGlue}\nwasm_bindgen({ module_or_path: "${workbookProgram}" });\n`);
const part = `navigator.serviceWorker?.controller ? undefined : ${JSON.stringify(parts)}[location.hash]`;
let site = starting(`{ module_or_path: "${putByContent("app", "wasm", whole)}", part: ${part} }`);
site = replaced(site, "./workbook_loader.js", workbook);
site = replaced(site, "./long-runs.js", putByContent("long-runs", "js", workers.longRuns));
site = replaced(site, "</head>", `<script>${own("updates.js")}</script></head>`);
site = withPolicy(site, { script: "'self'", style: "'self'", img: "'self' blob: data:", connect: "'self'", worker: "'self'" });

// Once the site is kept, it starts whole.
const contents = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile() && !entry.name.startsWith("start-"));
const files = Object.fromEntries(contents.map(({ name }) => [`./${name}`, `sha256-${digest(read(name), "base64")}`]));
files["./"] = `sha256-${digest(site, "base64")}`;

writeFileSync(join(folder, "index.html"), site);
writeFileSync(
  join(folder, "service-worker.js"),
  replaced(own("service-worker/index.js"), "const FILES = {};", `const FILES = ${JSON.stringify(files, null, 2)};`),
);
writeFileSync(join(folder, "basel-workbench.html"), singleFile(page, read, { glue, program: whole, ...workers }));
