// Times the whole `basel run` process on each kind of book, and on ten times its rows. It needs GNU time.
// Run it from the project's root. ROWS sets the smaller size, RUNS the number of runs, and BASEL the command.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { BOOKS, book, median } from "./books.js";

const [rows, runs] = [process.env.ROWS ?? 10_000, process.env.RUNS ?? 3].map(Number);
const basel = process.env.BASEL ?? `${process.env.CARGO_TARGET_DIR ?? "target"}/release/basel`;
const folder = mkdtempSync(join(tmpdir(), "basel-"));

/** Seconds and MiB. A run that fails throws, since it may well be a quick one. */
function measure(kind, count) {
  const [{ id, table, csv }, file, used] = [book(kind, count), join(folder, "rows.csv"), join(folder, "used")];
  writeFileSync(file, csv);
  const command = [basel, "run", `static/examples/${id}.json`, "--table", `${table}=${file}`, "--json"];
  const all = Array.from({ length: runs }, () => {
    const start = performance.now();
    execFileSync("time", ["--format", "%M", "--output", used, ...command], { stdio: ["ignore", "ignore", "inherit"] });
    return [(performance.now() - start) / 1000, Number(readFileSync(used, "utf8")) / 1024];
  });
  return [0, 1].map((place) => median(all.map((run) => run[place])));
}

try {
  console.log(`${rows} and ${rows * 10} rows, medians of ${runs} runs, load ${loadavg()[0].toFixed(2)}`);
  for (const kind of Object.keys(BOOKS)) {
    const [small, large] = [rows, rows * 10].map((count) => measure(kind, count));
    const grown = (place, digits, unit) =>
      `${small[place].toFixed(digits)} and ${large[place].toFixed(digits)} ${unit} (${(large[place] / small[place]).toFixed(1)}×)`;
    console.log(`${kind.padEnd(18)} ${grown(0, 2, "s").padEnd(28)} ${grown(1, 0, "MiB")}`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
