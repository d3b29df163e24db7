// A first visit starts with a part of the program. The ladder's capital is that of its publication.
import { readdirSync } from "node:fs";
import { test, expect } from "@playwright/test";
import { capital, downloaded, enter } from "./page.js";
import { commandFigures, results, shown, workings } from "./results.js";

const LADDER = "#/examples/maturity-ladder";
const WHOLE = "**/app-*.wasm";

test.skip(!readdirSync("dist").some((name) => name.startsWith("start-")), "A debug build always starts whole.");

const expectWhole = (page) => expect(page.locator("html")).not.toHaveAttribute("data-starting");

/** The download in the background fails, and the one that a missing function asks for does not. */
const holdBack = (page) => page.route(WHOLE, (route) => (route.request().resourceType() === "xhr" ? route.continue() : route.abort()));

test("the gallery and the ladder work before the rest arrives, and the case outlasts its arrival", async ({ page }) => {
  await page.route(WHOLE, (route) => route.abort());
  await page.goto("");
  await page.locator(`.examples a[href$="${LADDER}"]`).click();
  await expect(capital(page)).toHaveAttribute("data-value", commandFigures("maturity-ladder").capital);
  const before = await capital(page).getAttribute("data-value");
  await enter(page, 6, "market_value", "777");
  await expect(capital(page)).not.toHaveAttribute("data-value", before);
  await expect(page.locator("html")).toHaveAttribute("data-starting");

  await page.unroute(WHOLE);
  await expectWhole(page);
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(capital(page)).toHaveAttribute("data-value", before);
});

test("the bank shows its result before the rest arrives", async ({ page }) => {
  await page.route(WHOLE, (route) => route.abort());
  await page.goto("#/examples/whole-bank");
  const headline = results(page).locator(".capital-value [data-value]");
  await expect(headline).toHaveAttribute("data-value", commandFigures("whole-bank")[await headline.getAttribute("data-figure")]);
});

test("what the part lacks fetches the rest in the middle of a call", async ({ page }) => {
  await holdBack(page);
  await page.goto(LADDER);
  await shown(page, "capital").click();
  await expect(workings(page)).toBeVisible();
  await expectWhole(page);
  await page.goto("#/examples/default-simulation");
  await expect(capital(page)).toHaveAttribute("data-value", commandFigures("default-simulation").capital, { timeout: 90_000 });
});

test("if the rest cannot be had, the page says so and offers the inputs", async ({ page }) => {
  await page.route(WHOLE, (route) => route.abort());
  await page.goto(LADDER);
  await enter(page, 6, "market_value", "777");
  await shown(page, "capital").click();
  await expect(page.locator("#crash-detail")).toContainText("could not be loaded");
  expect(await downloaded(page, page.getByRole("link", { name: "Save case file" }))).toContain('"777"');
});

test("leaving before the rest arrives needs none of it, and keeps the case", async ({ page }) => {
  const faults = [];
  page.on("pageerror", (fault) => faults.push(String(fault)));
  await page.route(WHOLE, (route) => route.abort());
  for (const address of ["", "#/examples/whole-bank", LADDER]) {
    await page.goto("about:blank");
    await page.goto(address);
    await expect(page.locator(".shell")).toBeVisible();
  }
  await enter(page, 6, "market_value", "777");
  await page.goto("about:blank");
  await page.goto("");
  await expect(page.locator(".saved-case")).toContainText("my copy");
  expect(faults).toEqual([]);
});
