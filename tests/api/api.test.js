// Needs scripts/build-api, and the `basel` command named by BASEL.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { afterEach, test } from "node:test";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";

import { calculate, example, initSync, workings } from "../../target/api/basel_workbench.js";

const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
initSync({ module: readFileSync(path("target/api/basel_workbench_bg.wasm")) });

const ids = readdirSync(path("static/examples"))
  .filter((file) => file.endsWith(".json"))
  .map((file) => file.replace(/\.json$/, ""));

const HEADLINES = {
  bank: "capital.ratio.total",
  capital: "surplus",
  counterparty: "ead",
  deposits: "required_collateral",
  "large-exposures": "total",
};

const changed = (change) => {
  const input = example("sma-losses");
  change(input);
  return input;
};
const steps = (step) => [step, ...step.operands.flatMap(steps)];

// Whatever a test threw at it, the module must still work. The figure is Petrini and Giliberto's.
afterEach(() => assert.equal(calculate(example("sma-losses")).figures.loss_component, "3065000000"));

for (const id of ids) {
  test(`${id} gives the same report as the command`, () => {
    assert.ok(process.env.BASEL, "Set BASEL to the path of the basel command.");
    const file = path(`static/examples/${id}.json`);
    const run = spawnSync(process.env.BASEL, ["run", file, "--json"], { encoding: "utf8" });
    assert.equal(run.status, 0, run.error?.message ?? run.stderr);
    const report = calculate(example(id));
    assert.deepEqual(report, JSON.parse(run.stdout));
    assert.deepEqual(calculate(JSON.parse(readFileSync(file, "utf8"))), report);
    const headline = HEADLINES[report.calculator] ?? "capital";
    assert.equal(workings(example(id), headline, 64).value, report.figures[headline]);
  });
}

test("reports, problems and steps have the keys that the types declare", () => {
  const types = readFileSync(path("target/api/basel_workbench.d.ts"), "utf8");
  const declared = (name) => {
    const body = types.match(new RegExp(`interface ${name} \\{(.*?)\\n\\}`, "s"))[1];
    return [...body.matchAll(/^\s+(\w+)\??:/gm)].map((match) => match[1]);
  };
  const report = calculate(example("sma-losses"));
  assert.deepEqual(Object.keys(report), declared("Report"));
  assert.deepEqual(Object.keys(report.problems[0]), declared("Problem"));
  assert.deepEqual(Object.keys(workings(example("sma-losses"), "capital")), declared("Step"));
  for (const input of ids.map((id) => example(id))) {
    assert.deepEqual(Object.keys(input).filter((key) => !declared("Case").includes(key)), []);
    assert.deepEqual(Object.keys(input.example).filter((key) => !declared("Example").includes(key)), []);
  }
});

test("a bad cell is a problem in the report, not an exception", () => {
  const { figures, problems } = calculate(changed((input) => (input.tables.losses.rows[1][2] = "lots")));
  assert.equal(figures.capital, undefined);
  assert.ok(figures.bi_component);
  const { severity, table, row, column } = problems[0];
  assert.deepEqual([severity, table, row, column], ["error", "losses", 3, "gross_loss"]);
});

test("numbers, frozen objects and objects from another frame are read like any other", () => {
  const expected = calculate(example("sma-losses"));
  const withNumbers = changed((input) => {
    input.settings.loss_years = 3;
    input.tables.losses.rows[0][2] = 4.5;
  });
  assert.deepEqual(calculate(Object.freeze(withNumbers)), expected);
  assert.deepEqual(calculate(runInNewContext(`(${JSON.stringify(withNumbers)})`)), expected);
});

const cell = (value) => changed((input) => (input.tables.losses.rows[0][2] = value));
const nested = (levels, wrap, core) => Array.from({ length: levels }).reduce(wrap, core);
const revoked = Proxy.revocable({}, {});
revoked.revoke();
const throwing = (thrown) => ({
  get rules() {
    throw thrown;
  },
});

for (const [name, input, message] of [
  ["nothing", undefined, /give an object/],
  ["null", null, /give an object/],
  ["JSON text", JSON.stringify(example("sma-losses")), /JSON\.parse/],
  ["an empty object", {}, /version/],
  ["a misspelt key", changed((input) => (input.setings = {})), /setings/],
  ["a newer version", changed((input) => (input.version = 99)), /newer/],
  ["a cycle", changed((input) => (input.tables.self = input)), /circular/],
  ["a Map of settings", changed((input) => (input.settings = new Map([["loss_years", "3"]]))), /“settings”.*Map/],
  ["a promise", Promise.resolve({}), /Promise/],
  ["NaN", cell(NaN), /item 2 of a list is not a finite number/],
  ["a fraction with binary noise", cell(0.1 + 0.2), /in quotes/],
  ["a bigint", cell(1n), /bigint/],
  ["a function", cell(() => 1), /function/],
  ["a symbol", cell(Symbol("loss")), /symbol/],
  ["a getter that throws", throwing(new Error("no rules today")), /no rules today/],
  ["a getter that throws null", throwing(null), /exception/],
  ["a toJSON that gives nothing", { toJSON() {} }, /gives nothing/],
  ["a revoked proxy", revoked.proxy, /revoked/],
  ["endless nesting", cell(nested(100_000, (inner) => [inner], [])), /not a case/],
  ["a vast sparse array", changed((input) => (input.tables.losses.rows.length = 4e9)), /limit of 2,000,000 rows/],
  ["one text shared a billion times", cell(nested(30, (inner) => [inner, inner], "x".repeat(1e6))), /limit of \d+ MB/],
]) {
  test(`${name} throws an Error that says why`, () => {
    assert.throws(() => calculate(input), { name: "Error", message });
  });
}

test("a getter may itself calculate", () => {
  const input = Object.defineProperty(example("sma-losses"), "name", { get: () => calculate(example("eu-crr3")).rules });
  assert.equal(calculate(input).figures.loss_component, "3065000000");
});

test("workings open down to the rows, as deep as asked", () => {
  const input = example("sma-losses");
  const top = workings(input, "loss_component", 0);
  assert.equal(top.formula, "7 × 177,000,000 + 7 × 173,000,000 + 5 × 123,000,000");
  assert.deepEqual([top.unit, top.rule.cite, top.operand_count], ["EUR", "SMA 2016, section 4.3", 6]);
  assert.deepEqual(top.operands, []);
  const largest = steps(workings(input, "loss_component", 10)).find((step) => step.input?.row === 6);
  assert.deepEqual(largest.input, { table: "losses", row: 6, column: "gross_loss" });
  assert.equal(largest.value, "149000000");
  assert.equal(workings(cell("lots"), "capital").value, null);
});

test("a long sum lists its first terms and counts the rest", () => {
  const input = example("eu-crr3");
  input.tables.losses.rows = Array.from({ length: 1001 }, () => ["", "2025-06-30", "1"]);
  const sum = workings(input, "losses.2025", 1);
  assert.deepEqual([sum.value, sum.operand_count, sum.operands.length], ["1001000000", 1001, 1000]);
});

test("a wrong id, key or depth throws an Error that says what to give", () => {
  const input = example("sma-losses");
  for (const id of ["nonsense", 7, undefined]) assert.throws(() => example(id), /sma-losses/);
  for (const key of ["nonsense", {}]) assert.throws(() => workings(input, key), /capital/);
  for (const depth of [-1, 1.5, 65, "2", NaN]) assert.throws(() => workings(input, "capital", depth), /0 to 64/);
  assert.throws(() => workings({ ...input, rules: "nonsense" }, "capital"), /sma-2016/);
});
