// The site without a network, through an update, and as one file on disk. Each test has a host of its own.
import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import { fromDist, host } from "./host.js";
import { BASIC, cell, downloaded, enter, expectCapital } from "./page.js";
import { commandFigures, results } from "./results.js";

const test = base.extend({
  serviceWorkers: "allow",
  site: async ({ page }, use) => {
    const site = { read: fromDist };
    const server = host((name) => site.read(name));
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    site.address = `http://127.0.0.1:${server.address().port}/workbench/`;
    site.close = () => server.close().closeAllConnections();
    await page.goto(site.address + BASIC);
    await expect.poll(() => page.evaluate(() => Boolean(navigator.serviceWorker.controller))).toBe(true);
    await use(site);
    site.close();
  },
});

const checksum = (content) => createHash("sha256").update(content).digest("base64");

/** The next version has another title and another name for its workbook worker, and the host drops the old name. */
async function nextVersion() {
  const [page, worker] = await Promise.all(["index.html", "service-worker.js"].map(async (name) => String(await fromDist(name))));
  const [old] = page.match(/workbook-\w+\.js/);
  const next = page.replace(old, "workbook-next.js").replace('lang="en"', 'lang="en" data-version="next"');
  const files = {
    "index.html": next,
    "service-worker.js": worker.replace(old, "workbook-next.js").replace(checksum(page), checksum(next)),
    "workbook-next.js": await fromDist(old),
    [old]: null,
  };
  return (name) => (name in files ? files[name] : fromDist(name));
}

/** Gives the state in which the new service worker ends. */
const lookForUpdate = (page) =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const found = new Promise((done) => registration.addEventListener("updatefound", () => done(registration.installing)));
    await registration.update();
    const worker = await found;
    while (!["activated", "redundant"].includes(worker.state)) await new Promise((done) => (worker.onstatechange = done));
    return worker.state;
  });

async function expectWorkbook(page) {
  await results(page).getByRole("button", { name: "Export" }).click();
  expect(await downloaded(page, page.getByRole("menuitem", { name: "Results as a workbook" }))).toMatch(/^PK/);
}

async function expectSimulation(page, address) {
  await page.goto(`${address}#/examples/default-simulation`);
  const expected = commandFigures("default-simulation").capital;
  await expect(results(page).locator(".capital-value [data-figure]")).toHaveAttribute("data-value", expected, { timeout: 90_000 });
}

test("after one visit the whole site works with no network", async ({ page, context, site }) => {
  site.close();
  await page.close();
  const later = await context.newPage();
  await later.goto(site.address + BASIC);
  await expectCapital(later, 60);
  await expectWorkbook(later);
  await expectSimulation(later, site.address);
});

test("an update leaves an open page its own files, and keeps its case", async ({ page, site }) => {
  await enter(page, 2, "gross_income", "820");
  await expect(page.getByText("A new version is ready")).toBeHidden();
  site.read = await nextVersion();
  expect(await lookForUpdate(page)).toBe("activated");
  await expectWorkbook(page);
  await expect(page.locator("html")).not.toHaveAttribute("data-version");

  site.close();
  await page.getByRole("button", { name: "Reload" }).click();
  await expect(page.locator("html")).toHaveAttribute("data-version", "next");
  await expect(cell(page, 2, "gross_income")).toHaveText("820");
  await expectCapital(page, 90);
  await expectWorkbook(page);
});

test("an update that is half uploaded is not taken", async ({ page, site }) => {
  const next = await nextVersion();
  site.read = (name) => (name === "workbook-next.js" ? "// cut off" : next(name));
  expect(await lookForUpdate(page)).toBe("redundant");
  await page.reload();
  await expectCapital(page, 60);
  await expect(page.locator("html")).not.toHaveAttribute("data-version");
  await expectWorkbook(page);
});

/** Does harmless things that the policy forbids, and gives the directives that stopped them. */
const refusals = (page) =>
  page.evaluate(async () => {
    const directives = [];
    document.addEventListener("securitypolicyviolation", (event) => directives.push(event.effectiveDirective));
    document.head.append(Object.assign(document.createElement("script"), { textContent: "window.hasRun = true" }));
    await fetch("data:,text").catch(() => {});
    while (directives.length < 2) await new Promise((done) => setTimeout(done, 20));
    return [window.hasRun, ...directives.sort()];
  });

test("the policy lets the page run no other script, and fetch from nowhere else", async ({ page, site }) => {
  expect(page.url()).toContain(site.address);
  expect(await refusals(page)).toEqual([undefined, "connect-src", "script-src-elem"]);
});

test("the single file works from disk, and asks for no other", async ({ page }) => {
  const [address, faults] = [pathToFileURL(resolve("dist/basel-workbench.html")).href, []];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => !request.url().startsWith(address) && !/^(blob|data):/.test(request.url()) && faults.push(request.url()));
  await page.goto(address + BASIC);
  await enter(page, 2, "gross_income", "820");
  await page.reload();
  await expectCapital(page, 90);
  await expectWorkbook(page);
  await results(page).getByRole("button", { name: "Save" }).first().click();
  expect(await downloaded(page, page.getByRole("menuitem", { name: "Save as PNG" }))).toContain("PNG");
  await expectSimulation(page, address);
  expect(faults).toEqual([]);
  expect(await refusals(page)).toEqual([undefined, "connect-src", "script-src-elem"]);
});
