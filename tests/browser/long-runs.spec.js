import { expect, expectAccessible, test } from "./fixtures.js";
import { cell, downloaded, enter, openFile, tab } from "./page.js";
import { commandFigures, exampleCase, openExample, results, shown } from "./results.js";

const ID = "default-simulation";

const bar = (page) => results(page).getByRole("progressbar", { name: "Simulating defaults" });
const percent = (page) => bar(page).evaluate((bar) => bar.value);
const button = (page, name) => results(page).getByRole("button", { name, exact: true });
const capital = (page) => results(page).locator('[data-figure="capital"][data-value]');

/** Long enough to be interrupted in any build. Its first obligor is sure to lose 600, and the others lose nothing. */
async function openLongRun(page) {
  const { tables, ...rest } = exampleCase(ID);
  const obligor = (name, value, pd) => [name, value, "60%", pd, "Europe", "Energy", "40%", "30%"];
  const rows = [obligor("A", "1000", "100%"), ...Array.from({ length: 400 }, (_, n) => obligor(`N${n}`, "0", "1%"))];
  await page.goto("");
  await openFile(page, {
    ...rest,
    example: undefined,
    settings: { default_trials: "2000000", default_recovery_correlation: "0%" },
    tables: { obligors: { columns: tables.obligors.columns, rows } },
  });
  await expect(bar(page)).toBeVisible();
}

test("workers give the command's digits, and the export has them", async ({ page }) => {
  const figures = commandFigures(ID);
  await openExample(page, ID);
  expect(page.workers().map((worker) => worker.url())).toContainEqual(expect.stringMatching(/long-runs-\w+\.js$/));
  await expect(bar(page)).toHaveCount(0);
  await expect(tab(page, "Obligors")).toBeInViewport({ ratio: 0.9 });
  for (const key of ["capital", "default.sampling_error"]) {
    await expect(shown(page, key)).toHaveAttribute("data-value", figures[key]);
  }
  await button(page, "Export").click();
  const csv = await downloaded(page, page.getByRole("menuitem", { name: "Results as CSV" }));
  expect(csv).toContain(figures["default.sampling_error"]);
});

test("a run shows its progress, and can be cancelled and resumed", async ({ page }) => {
  await openLongRun(page);
  await expect.poll(() => percent(page), { timeout: 90_000 }).toBeGreaterThan(0);
  await button(page, "Cancel").click();
  await expect(results(page).getByRole("status").filter({ hasText: "Cancelled" })).toBeVisible();
  await expect.poll(() => page.workers().length).toBe(0);
  await expect(capital(page)).toHaveCount(0);
  await expectAccessible(page, ".results");

  await button(page, "Export").click();
  await expect(page.getByRole("menuitem", { name: /^Results/ })).toBeDisabled();
  await page.keyboard.press("Escape");

  const reached = await percent(page);
  await button(page, "Resume").click();
  await expect(button(page, "Cancel")).toBeVisible();
  expect(await percent(page)).toBeGreaterThanOrEqual(reached);
  await expect.poll(() => percent(page), { timeout: 90_000 }).toBeGreaterThan(reached);
});

test("the page takes edits during a run, and ends with the last one's figure", async ({ page }) => {
  await openLongRun(page);
  await enter(page, 2, "market_value", "2000");
  await expect(cell(page, 2, "market_value")).toContainText(/2,?000/);
  await expect(button(page, "Cancel")).toBeVisible();
  await expect(capital(page)).toHaveCount(0);
  await page.getByLabel("Simulated years").fill("10000");
  await expect(shown(page, "capital")).toHaveAttribute("data-value", "1200");
  await expect(bar(page)).toHaveCount(0);
});

test("leaving the case ends its workers, and the gallery starts none", async ({ page }) => {
  await openLongRun(page);
  await expect.poll(() => page.workers().length).toBeGreaterThan(0);
  await page.evaluate(() => (location.hash = "#/"));
  await expect(page.locator(".example", { hasText: exampleCase(ID).name })).toContainText("Runs when it is opened");
  await expect.poll(() => page.workers().length).toBe(0);
});

test("a worker that cannot start is reported, and can be tried again", async ({ page, context }) => {
  await context.route("**/long-runs-*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "postMessage('')" }));
  await page.goto(`#/examples/${ID}`);
  await expect(results(page).getByText("could not be started")).toBeVisible();
  await context.unroute("**/long-runs-*.js");
  await button(page, "Try again").click();
  await expect(shown(page, "capital")).toHaveAttribute("data-value", commandFigures(ID).capital);
});
