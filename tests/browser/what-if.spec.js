// The what-if tools. The case is invented: shares in one market, charged 8% on their net position and 8% on each.
import { expect, expectAccessible, test } from "./fixtures.js";
import { capital, cell, downloaded, enter, openFile } from "./page.js";
import { exhibit, openExample, openTab, results, strayTexts } from "./results.js";

const MARKUP = "<b>A&B</b>";

/** Its capital is 8% × 1,100 + 8% × 1,900 = 240. */
async function openShares(page) {
  const rows = [
    ["equity", "Long", "CH", "CHF", "1000"],
    ["equity", "Hedge", "CH", "CHF", "-400"],
    ["equity", MARKUP, "CH", "CHF", "500"],
  ];
  const positions = { columns: ["instrument", "name", "market", "currency", "market_value"], rows };
  await page.goto("#/");
  await openFile(page, { version: 1, calculator: "market", rules: "swiss-2011", tables: { positions } });
  await expectCapital(page, 240);
}

const expectCapital = (page, value) => expect(capital(page)).toHaveAttribute("data-value", String(value));

const button = (page, name) => results(page).getByRole("button", { name, exact: true });

const field = (page, name) => results(page).getByLabel(name, { exact: true });

const change = (page) => results(page).locator(".capital .change");

const settled = (page) => expect(results(page).locator(".searched")).toHaveAttribute("aria-busy", "false", { timeout: 90_000 });

async function openTool(page, name) {
  await openTab(page, "What if");
  await results(page).getByRole("navigation", { name: "Sections of What if" }).getByRole("button", { name }).click();
}

async function pin(page) {
  await openTool(page, "Baseline");
  await button(page, "Pin as baseline").click();
}

test("after a baseline is pinned, figures show their change and a waterfall explains it", async ({ page }) => {
  await openShares(page);
  await pin(page);
  await expect(change(page)).toHaveCount(0);
  await enter(page, 3, "market_value", "-700");
  // The net position falls by 300 and the gross one rises by as much, so the total hides two changes.
  await expect(exhibit(page, "Change by component").locator("svg.picture")).toContainText("−24.00");
  await enter(page, 2, "market_value", "1100");
  await expect(change(page)).toHaveAttribute("data-change", "16");
  await exhibit(page, "Change by component").getByRole("button", { name: "Table" }).click();
  await expect(exhibit(page, "Change by component").locator("td")).toHaveText(["−16.00", "32.00", "16.00"]);
  await expect(results(page).getByRole("group", { name: "What was changed" })).toContainText("Market value, Hedge-400-700");
  await expectAccessible(page);

  await page.reload();
  await expect(change(page)).toHaveText("+16.00");
  await button(page, "Against “Baseline”").click();
  await button(page, "Unpin").click();
  await expect(change(page)).toHaveCount(0);
});

test("a picture marks what changed, and can be seen as it was", async ({ page }) => {
  await openExample(page, "maturity-ladder");
  await pin(page);
  await openTab(page, "Interest rates");
  await enter(page, 4, "market_value", "900");
  const ladder = exhibit(page, "Maturity ladder, CHF");
  await expect(ladder.locator("svg .changed")).toHaveCount(1);
  await expect(ladder.getByRole("list", { name: "Changes from the baseline" })).toContainText("Long positions, band 2 +600.00");
  await ladder.getByRole("button", { name: "Table" }).click();
  await expect(ladder.locator('td [data-change="600"]')).toHaveCount(1);
  await ladder.getByRole("button", { name: "Baseline" }).click();
  await expect(ladder).toContainText("not the case as it is now");
  await expect(ladder.locator(".exhibit-outcome")).toHaveText("Charge 19.76");
});

test("the marks of a bank in breach leave its ratio in view", async ({ page }) => {
  await openExample(page, "thin-bank");
  await pin(page);
  await enter(page, 2, "amount", "14000");
  await expect(change(page)).toHaveText(/^−0\.096\spp$/);
  const [ratio, marks] = await Promise.all([".capital-value", ".results-marks"].map((name) => results(page).locator(name).boundingBox()));
  expect(ratio.x + ratio.width).toBeLessThan(marks.x);
  await expect(exhibit(page, "Change by component")).toContainText("Change in percentage points");
});

test("variants stand side by side, and one can be loaded without losing the others", async ({ page }) => {
  await openShares(page);
  await openTool(page, "Variants");
  for (const [name, value] of [["Plan", "2000"], [MARKUP, "3000"]]) {
    await field(page, "Name of the variant").fill(name);
    await button(page, "Keep as a variant").click();
    await enter(page, 2, "market_value", value);
  }
  const table = results(page).getByRole("group", { name: "Variants side by side" });
  await expect(table.getByRole("columnheader")).toHaveText(["Figure", "Plan", MARKUP, "Now"]);
  await expect(table.locator(".is-lead td")).toHaveText(["240.00", "400.00+160.00", "560.00+320.00"]);
  expect(await downloaded(page, button(page, "Save all figures as CSV"))).toContain(",capital,240,400,560");
  await expectAccessible(page);

  await results(page).getByRole("listitem", { name: "Plan" }).getByRole("button", { name: "Load" }).click();
  await expectCapital(page, 240);
  await expect(table.locator(".is-lead .figure")).toHaveText(["240.00", "400.00", "560.00", "240.00"]);
  await results(page).getByRole("listitem", { name: MARKUP }).getByRole("button", { name: "Delete" }).click();
  await expect(table.getByRole("columnheader")).toHaveText(["Figure", "Plan", "Earlier inputs", "Now"]);
});

test("a row is switched off and on from the grid, and the result says so", async ({ page }) => {
  await openShares(page);
  await cell(page, 2, "name").click();
  await page.getByRole("button", { name: "Switch row off" }).click();
  await expectCapital(page, 80);
  await expect(cell(page, 2, "market_value")).toHaveCSS("text-decoration-line", "line-through");
  await expect(button(page, "1 row off")).toBeVisible();
  await page.getByRole("button", { name: "Switch row on" }).click();
  await expectCapital(page, 240);
});

test("a row is switched off from the form", async ({ page }) => {
  await openExample(page, "credit-one-loan");
  await page.getByRole("button", { name: "Switch row off" }).click();
  await expectCapital(page, 0);
  await expect(page.getByText("This row is switched off")).toBeVisible();
});

test("a row that is left out with its owner is struck through, and says why", async ({ page }) => {
  await openExample(page, "credit-protection");
  await cell(page, 2, "id").click();
  await page.keyboard.press("Control+a");
  await page.getByRole("button", { name: "Switch rows off" }).click();
  await page.getByRole("tab", { name: /^Cover/ }).click();
  await expect(cell(page, 2, "amount")).toHaveCSS("text-decoration-line", "line-through");
  await expect(page.getByText("what it belongs to is switched off")).toBeVisible();
});

test("the focus stays in the results when its button goes away", async ({ page }) => {
  await openShares(page);
  await openTool(page, "Baseline");
  await button(page, "Pin as baseline").press("Enter");
  await button(page, "Unpin").press("Enter");
  await expect(results(page).getByRole("tabpanel")).toBeFocused();
});

test("rows are ranked by their saving, alone or in groups", async ({ page }) => {
  await openShares(page);
  await openTool(page, "Rows");
  await expect(results(page).locator("[data-saving]")).toHaveText(["+160.00", "+80.00", "0"]);
  await expect(results(page).getByRole("rowheader").nth(1)).toContainText(MARKUP);
  await expectAccessible(page);
  await results(page).getByRole("switch", { name: "Long, row 2" }).click();
  await expectCapital(page, 80);
  await expect(results(page).locator("[data-saving]")).toHaveText(["+160.00", "+16.00", "0"]);
  await field(page, "Group by").selectOption("market");
  await expect(results(page).locator("[data-saving]")).toHaveText(["+80.00"]);
});

test("a slider on a cell moves the result, and its plot names the kinks", async ({ page }) => {
  await openShares(page);
  await cell(page, 2, "market_value").click();
  await page.getByRole("button", { name: "Put a slider on this cell" }).click();
  const kinks = results(page).getByRole("list", { name: "Kinks and jumps" });
  await expect(kinks.getByRole("button")).toHaveText(["−100", "0"]);
  expect(await strayTexts(page)).toEqual([]);
  await expectAccessible(page);

  await expect(results(page).getByRole("slider", { name: "Market value, Long" })).toBeFocused();
  for (let step = 0; step < 5; step++) await page.keyboard.press("ArrowRight");
  await expect(cell(page, 2, "market_value")).toHaveText("1100");
  await expectCapital(page, 256);
  await page.getByRole("button", { name: "Undo" }).click();
  await expectCapital(page, 240);

  await kinks.getByRole("button", { name: "0", exact: true }).click();
  await expectCapital(page, 80);
  await openTab(page, "Total");
  await button(page, "Back to where it started").click();
  await expectCapital(page, 240);
  await button(page, "Take the slider off").click();
  await expect(results(page).getByRole("slider")).toHaveCount(0);
});

test("the slider comes off when its row moves, and so cannot write into another", async ({ page }) => {
  await openShares(page);
  await cell(page, 3, "market_value").click();
  await page.getByRole("button", { name: "Put a slider on this cell" }).click();
  await openTab(page, "Total");
  await enter(page, 3, "name", "Renamed");
  await expect(results(page).getByRole("slider", { name: "Market value, Renamed" })).toBeVisible();
  await cell(page, 2, "name").click();
  await page.getByRole("button", { name: "Delete row" }).click();
  await expect(results(page).getByRole("slider")).toHaveCount(0);
});

test("the printed report has the change from the baseline, and marks a row that is off", async ({ page }) => {
  await openShares(page);
  await pin(page);
  await cell(page, 2, "name").click();
  await page.getByRole("button", { name: "Switch row off" }).click();
  await expectCapital(page, 80);
  await page.evaluate(() => window.dispatchEvent(new Event("beforeprint")));
  await expect(page.locator(".paper .bridge dd")).toHaveText(["240.00", "−160.00", "80.00"]);
  await expect(page.locator(".paper tr.is-off th")).toHaveText("2, off");
});

test("the edges of the ladder's bands are jumps, in a range that the user sets", async ({ page }) => {
  await openExample(page, "maturity-ladder");
  await openTool(page, "Slider");
  await field(page, "Row").selectOption("0");
  await field(page, "Column").selectOption("maturity");
  await field(page, "To").fill("soon");
  await page.keyboard.press("Enter");
  await expect(results(page).getByRole("alert")).toContainText("neither a term nor a date");
  await field(page, "To").fill("9m");
  await page.keyboard.press("Enter");
  await expect(results(page).locator(".breaks li")).toContainText(["Jump at 1m", "Jump at 3m", "Jump at 6m"]);
  await expect(results(page).locator(".breaks li")).toHaveCount(3);
});

test("goal seek says when there are several answers or none", async ({ page }) => {
  await openShares(page);
  await openTool(page, "Goal seek");
  const answers = results(page).locator(".answers");
  await field(page, "Goal").fill("400");
  await expect(answers).toContainText("More than one answer");
  await expect(answers.locator("b")).toHaveText(["−2,100", "2,000"]);
  await expect(answers).toContainText("1,000 more than now");
  await expectAccessible(page);
  await answers.getByRole("button", { name: "Use it" }).last().click();
  await expectCapital(page, 400);
  await field(page, "Goal").fill("50");
  await expect(answers).toContainText("No answer");
  await expect(answers).toContainText("The nearest that it comes is 80");
});

test("goal seek finds how far a loan can grow before the ratio is reached", async ({ page }) => {
  // 40m of capital is 8% of 500m, and the weighted assets are 496.5m with this loan at 8m.
  await openExample(page, "thin-bank");
  await openTool(page, "Goal seek");
  await field(page, "Row").selectOption("0");
  await field(page, "Goal").fill("8%");
  await expect(results(page).locator(".answers li")).toHaveAttribute("data-answer", "11500000", { timeout: 90_000 });
  await expect(results(page).locator(".answers")).toContainText("One answer");
});

test("a rule is found, changed, marked in the exports and restored", async ({ page }) => {
  await openShares(page);
  await openTab(page, "Rules");
  await field(page, "Find a rule").fill("equity.general");
  await results(page).getByRole("button", { name: /^Change / }).click();
  const value = results(page).getByRole("textbox", { name: /^New value of/ });
  await value.pressSequentially("ten");
  await expect(results(page).locator(".rule-field")).toContainText("“ten”");
  await value.fill("10%");
  await expectCapital(page, 262);
  await expect(button(page, "Rules changed")).toBeVisible();
  await expectAccessible(page);

  await button(page, "Export").click();
  expect(await downloaded(page, page.getByRole("menuitem", { name: "Results as CSV" }))).toContain("with changed parameters");
  await openTab(page, "Total");
  await button(page, "Save").first().click();
  expect(await downloaded(page, page.getByRole("menuitem", { name: "Save as SVG" }).first())).toContain("rules changed");

  await openTab(page, "Rules");
  await results(page).getByRole("group").getByRole("button", { name: "Slider" }).click();
  await expect(exhibit(page, "Under a changed rule")).toBeVisible();
  await openTab(page, "Rules");
  await button(page, "Restore 8%").click();
  await expectCapital(page, 240);
  await expect(button(page, "Rules changed")).toHaveCount(0);
});

test("two regimes are compared, and the other can be the baseline", async ({ page }) => {
  await openShares(page);
  await openTab(page, "Rules");
  await button(page, "Compare regimes").click();
  // It multiplies the equity charge by 3.5.
  await field(page, "Compare with").selectOption("basel-2019-simplified");
  await expect(results(page).locator(".is-lead td")).toHaveText(["240.00", "840.00+600.00"]);
  await expect(results(page).getByRole("group", { name: "Rules that differ" })).toContainText("MAR40");
  await expectAccessible(page);
  await button(page, "Pin it as baseline").click();
  await expect(change(page)).toHaveAttribute("data-change", "-600");
});

test("a search on a simulated case waits for the user's word, and can be stopped", async ({ page }) => {
  await openExample(page, "default-simulation");
  await openTool(page, "Rows");
  await button(page, "Calculate").click();
  await button(page, "Stop").click();
  await expect(results(page)).toContainText("Stopped before the end");
  await expect(results(page).locator("[data-saving]")).toHaveCount(0);
});

const ONE_FOR_EACH_CALCULATOR = [
  "frtb-hedged-curve",
  "backtest-zones",
  "sma-losses",
  "credit-irb-curve",
  "sa-ccr-rates",
  "capital-swiss-tiers",
  "large-exposures-swiss",
  "deposits-iowa",
  "thin-bank",
];

for (const id of ONE_FOR_EACH_CALCULATOR) {
  test(`every tool works on ${id}, at a phone's width`, async ({ page }) => {
    await page.setViewportSize({ width: 390, height: 844 });
    await openExample(page, id);
    await pin(page);
    await openTool(page, "Slider");
    await settled(page);
    await expect(results(page).locator("svg .curve").first()).toBeAttached();
    expect(await strayTexts(page)).toEqual([]);
    await results(page).getByRole("slider").press("ArrowLeft");
    for (const tool of ["Baseline", "Variants", "Rows", "Two regimes"]) {
      await openTool(page, tool);
      await expect(results(page).locator(".what-if table").first()).toBeVisible({ timeout: 90_000 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    }
  });
}
