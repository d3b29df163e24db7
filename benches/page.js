// Measures the site in dist/ as users meet it: the download, a keystroke in each example, and 100,000 rows.
// Run it from the project's root, with `downloads`, `typing` or `largeBooks` for that part alone.
// RUNS sets the runs on large books, and CHROMIUM is as for the tests.
import { readdirSync } from "node:fs";
import { loadavg } from "node:os";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import config from "../playwright.config.js";
import { fromDist, host } from "../tests/browser/host.js";
import { book, median } from "./books.js";

const RESULT = ".outputs .capital-value [data-value]";
const SIMULATED = ["default-simulation", "three-methods"];
const LARGE = 100_000;
/** Leaves the browser time to finish loading, as a user who looks for a cell does. */
const SETTLE_MS = 400;

/** Runs in the page. A task that is posted from a frame's callback runs once that frame is painted. */
function watch(result) {
  const shown = () => [...document.querySelectorAll(".results-header [data-value]")].map(({ dataset }) => dataset.value);
  const value = () => document.querySelector(result) && shown().join();
  const painted = () =>
    new Promise((done) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = done;
      requestAnimationFrame(() => port2.postMessage(0));
    });
  window.longest = 0;
  addEventListener("change", ({ timeStamp }) => (window.chosen ??= timeStamp), true);
  const offersImport = () => [...document.querySelectorAll("dialog .primary")].some(({ textContent }) => /^Import \d/.test(textContent));
  addEventListener("change", async () => {
    while (!offersImport()) await painted();
    window.previewed ??= performance.now();
  }, true);
  new PerformanceObserver((tasks) => {
    // Handing the file over is the driver's own work.
    for (const task of tasks.getEntries().filter(({ startTime }) => startTime >= window.chosen)) window.longest = Math.max(window.longest, task.duration);
  }).observe({ type: "longtask" });
  /** From the next such event until it is painted or, if it `changes` the result, until that is. */
  window.time = (name, changes) => {
    const before = value();
    const measure = async ({ timeStamp }) => {
      do await painted();
      while (changes && (value() ?? before) === before);
      return performance.now() - timeStamp;
    };
    window.timed = new Promise((done) => addEventListener(name, (event) => done(measure(event)), { capture: true, once: true }));
  };
}

async function timed(page, event, changes, act) {
  await page.evaluate(([event, changes]) => window.time(event, changes), [event, changes]);
  await act();
  return page.evaluate(() => window.timed);
}

async function open(id) {
  const page = await browser.newPage(config.use);
  await page.addInitScript(watch, RESULT);
  await page.goto(`${site()}#/examples/${id}`);
  await page.locator(RESULT).waitFor();
  await page.locator("html:not([data-starting])").waitFor();
  await page.waitForTimeout(SETTLE_MS);
  return page;
}

/** The gzipped bytes of all that is asked for before `selector` first matches, with nothing in the browser's cache. */
async function download(address, selector) {
  const page = await browser.newPage(config.use);
  await page.addInitScript((selector) => {
    new MutationObserver(() => document.querySelector(selector) && (window.shownAt ??= performance.now())).observe(document, { subtree: true, childList: true });
  }, selector);
  await page.goto(site() + address);
  await page.locator("html:not([data-starting])").locator(selector).first().waitFor();
  const names = await page.evaluate(() =>
    performance.getEntriesByType("resource").filter(({ startTime }) => startTime < window.shownAt).map(({ name }) => name.replace(/.*\//, "")),
  );
  await page.close();
  const files = await Promise.all([...new Set(["index.html", ...names])].map(fromDist));
  return files.reduce((sum, file) => sum + gzipSync(file, { level: 9 }).length, 0);
}

/** Scrolls three rows in each of 120 frames, and gives the time from each frame to the next. */
const scroll = (page) =>
  page.locator(".grid-scroller").evaluate(async (scroller) => {
    const frames = [];
    while (frames.length <= 120) {
      frames.push(await new Promise(requestAnimationFrame));
      scroller.scrollTop += 78;
    }
    return frames.slice(1).map((time, index) => time - frames[index]);
  });

/** Types five digits into the first number on show. */
async function keystrokes(id) {
  const page = await open(id);
  const [cell, field] = ['.grid [role="gridcell"].numeric:not(.unread, :empty)', '.inputs input[type="text"], .inputs input:not([type])'];
  const isGrid = (await page.locator(cell).count()) > 0;
  const numbers = await page.locator(field).evaluateAll((all) => all.map(({ value }) => /^[\d.]+$/.test(value)));
  const times = [];
  if (isGrid || numbers.includes(true)) {
    await (isGrid ? page.locator(cell).first().click() : page.locator(field).nth(numbers.indexOf(true)).selectText());
    for (const digit of "20154") times.push(await timed(page, "keydown", false, () => page.keyboard.press(digit)));
  }
  await page.close();
  return times;
}

async function large(kind) {
  const { id, table, amount, csv } = book(kind, LARGE);
  const page = await open(id);
  await page.getByRole("tablist", { name: "Tables" }).getByRole("tab", { name: new RegExp(`^${table}`, "i") }).click();
  const file = { name: "rows.csv", mimeType: "text/csv", buffer: Buffer.from(csv) };
  const confirm = page.getByRole("dialog").getByRole("button", { name: /^Import \d/ });
  await page.locator("#table-file").setInputFiles(file);
  await confirm.waitFor();
  const preview = await page.evaluate(() => window.previewed - window.chosen);
  const result = await timed(page, "click", true, () => confirm.click({ timeout: 120_000 }));
  // The case is stored meanwhile.
  await page.waitForTimeout(2000);
  const edited = page.locator(`.grid [data-row="2"][data-column="${amount}"]`);
  await edited.click();
  const edit = await timed(page, "keydown", true, () => page.keyboard.press("7"));
  await page.waitForTimeout(2000);
  const echo = await timed(page, "keydown", false, () => page.keyboard.press("7"));
  await page.waitForTimeout(2000);
  const frames = await scroll(page);
  const longest = await page.evaluate(() => window.longest);
  await page.close();
  return [preview + result, longest, echo, edit, median(frames), Math.max(...frames)];
}

async function downloads() {
  for (const address of ["#/", ...["maturity-ladder", "whole-bank", "sma-losses"].map((id) => `#/examples/${id}`)]) {
    const bytes = await download(address, address === "#/" ? ".examples a" : RESULT);
    console.log(`Download before ${address} shows: ${Math.round(bytes / 1000)} KB gzipped`);
  }
}

async function typing() {
  const ids = readdirSync("static/examples").map((name) => name.replace(".json", ""));
  const typed = [];
  for (const id of ids.filter((id) => !SIMULATED.includes(id))) typed.push([id, await keystrokes(id)]);
  const measured = typed.filter(([, times]) => times.length > 0).sort(([, one], [, other]) => Math.max(...other) - Math.max(...one));
  const slow = measured.filter(([, times]) => Math.max(...times) > 50);
  console.log(`Keystroke to paint, ${measured.length} of ${typed.length} examples: median ${median(measured.flatMap(([, times]) => times)).toFixed(0)} ms`);
  console.log(`First keystroke, which makes the user's copy: median ${median(measured.map(([, [first]]) => first)).toFixed(0)} ms`);
  console.log(`Above 50 ms at worst: ${slow.length}. The worst, with their medians:`);
  for (const [id, times] of measured.slice(0, 8)) console.log(`  ${id.padEnd(28)} ${Math.max(...times).toFixed(0)} (${median(times).toFixed(0)})`);
}

async function largeBooks() {
  const runs = Number(process.env.RUNS ?? 3);
  console.log(`${LARGE} rows, medians of ${runs} runs in ms: import and calculate, longest task, edit to its cell, to its result, median frame in scrolling, longest`);
  for (const kind of ["sensitivities", "positions", "exposures", "losses"]) {
    const all = [];
    while (all.length < runs) all.push(await large(kind));
    console.log(`  ${kind.padEnd(16)}`, ...all[0].map((_, place) => median(all.map((run) => run[place])).toFixed(0).padStart(7)));
  }
}

const server = host(fromDist).listen(0, "127.0.0.1");
const site = () => `http://127.0.0.1:${server.address().port}/workbench/`;
const wanted = (part) => process.argv.length < 3 || process.argv.includes(part);
const browser = await chromium.launch(config.use.launchOptions);
try {
  console.log(`Chromium ${browser.version()}, load ${loadavg()[0].toFixed(2)}`);
  for (const part of [downloads, typing, largeBooks].filter(({ name }) => wanted(name))) await part();
} finally {
  await browser.close();
  server.close();
}
