// Run by scripts/test-packages, which installs everything into the folder named by INSTALLED.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { test } from "node:test";
import { chromium } from "@playwright/test";

import playwright from "../../playwright.config.js";

const installed = process.env.INSTALLED;
assert.ok(installed, "Run scripts/test-packages.");
const project = join(installed, "project");
const read = (...path) => readFileSync(join(...path), "utf8");

const ids = readdirSync("static/examples")
  .map((file) => file.replace(/\.json$/, ""))
  .sort();
const version = read("Cargo.toml").match(/^version = "(.*)"/m)[1];

const readme = read(project, "node_modules/basel-workbench/README.md");
const sample = (language) => readme.match(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s"))[1];

function run(command, args, input) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd: project, encoding: "utf8", input });
  assert.equal(status, 0, error?.message ?? stdout + stderr);
  return stdout;
}

const node = (source) => run(process.execPath, ["--input-type=module"], source);
const basel = (root, args, input) => run(join(installed, root, "bin/basel"), args, input);
const commandReport = (root, id) => JSON.parse(basel(root, ["run", "-", "--json"], basel(root, ["examples", id])));

for (const root of ["from-git", "from-archive"]) {
  test(`the command ${root} has every example, and calculates one`, () => {
    assert.deepEqual(readdirSync(join(installed, root, "bin")), ["basel"]);
    assert.equal(basel(root, ["--version"]), `basel ${version}\n`);
    const listed = new Set(basel(root, ["examples"]).split(/\s+/));
    assert.deepEqual(ids.filter((id) => !listed.has(id)), []);
    // Petrini and Giliberto's figure.
    assert.equal(commandReport(root, "sma-losses").figures.loss_component, "3065000000");
  });
}

test("a crate gets the examples, and neither front end's dependencies", () => {
  assert.deepEqual(read(installed, "dependent/output.txt").trim().split("\n").sort(), ids);
  const tree = read(installed, "dependent/tree.txt");
  assert.match(tree, /^rust_decimal /m);
  assert.doesNotMatch(tree, /^(clap|wasm-bindgen|yew) /m);
});

test("the npm package has the crate's version", () => {
  assert.equal(JSON.parse(read(project, "node_modules/basel-workbench/package.json")).version, version);
});

test("its types accept right use and refuse wrong use", () => {
  const usage = read("tests/api/usage.ts").replaceAll("../../target/api/basel_workbench.js", "basel-workbench");
  writeFileSync(join(project, "usage.ts"), usage);
  const check = (...args) => run("tsc", ["--noEmit", "--strict", "--target", "es2023", ...args]);
  check("--module", "nodenext", "usage.ts");
  check("--module", "esnext", "--moduleResolution", "bundler", "usage.ts");
  const nodeTypes = ["--types", "node", "--typeRoots", resolve("node_modules/@types")];
  check("--module", "nodenext", "--allowJs", "--checkJs", ...nodeTypes, "node_modules/basel-workbench/node.js");
});

test("the program in its README runs in Node.js", () => {
  assert.equal(node(sample("js")), "60000000\n");
});

for (const load of ["await init()", "await init({ module_or_path: bytes })", "initSync({ module: bytes })"]) {
  test(`Node.js calculates an example after ${load}`, () => {
    const printed = node(`
      import { readFileSync } from "node:fs";
      import init, { calculate, example, initSync } from "basel-workbench";
      const bytes = readFileSync(new URL(import.meta.resolve("basel-workbench/basel_workbench_bg.wasm")));
      ${load};
      console.log(JSON.stringify(calculate(example("maturity-ladder"))));
    `);
    assert.deepEqual(JSON.parse(printed), commandReport("from-git", "maturity-ladder"));
  });
}

async function serve(folder) {
  const types = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };
  const server = createServer(({ url }, response) => {
    const file = join(folder, new URL(url, "http://127.0.0.1").pathname);
    readFile(file).then(
      (body) => response.writeHead(200, { "content-type": types[extname(file)] ?? "text/plain" }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

test("a plain page runs that program, and gives the installed command's report for every example", async (t) => {
  const html = `<!doctype html><link rel="icon" href="data:,">${sample("html")}<script type="module">${sample("js")}</script>`;
  writeFileSync(join(project, "index.html"), html);
  const server = await serve(project);
  t.after(() => server.close());
  const browser = await chromium.launch(playwright.use.launchOptions);
  t.after(() => browser.close());

  const page = await browser.newPage();
  const [message] = await Promise.all([
    page.waitForEvent("console", { timeout: 120_000 }),
    page.goto(`http://127.0.0.1:${server.address().port}/index.html`),
  ]);
  assert.equal(message.text(), "60000000");

  for (const id of ids) {
    const report = await page.evaluate(async (id) => {
      const { calculate, example } = await import("basel-workbench");
      return calculate(example(id));
    }, id);
    assert.deepEqual(report, commandReport("from-archive", id), id);
  }
});
