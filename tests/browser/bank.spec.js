import { expect, test } from "./fixtures.js";
import { cell, enter, paste, press } from "./page.js";
import { commandFigures, drill, marked, openExample, openTab, results, shown, strayTexts, workings } from "./results.js";

const RATIO = "capital.ratio.total";
const SINGLE = "large-exposures.headroom.single";

const part = (page, name) => page.getByRole("tablist", { name: "Parts of the bank" }).getByRole("tab", { name });
const row = (page, name) => results(page).getByRole("region", { name: "Dashboard" }).getByRole("row", { name });
const value = async (page, key) => Number(await shown(page, key).getAttribute("data-value"));

test("the dashboard fits one screen, and says where each requirement comes from", async ({ page }) => {
  await openExample(page, "whole-bank");
  await expect(row(page, "Collateral above")).toBeInViewport({ ratio: 1 });
  await expect(row(page, "Credit risk")).toContainText("Calculated");
  await expect(row(page, "Credit valuation adjustment")).toContainText("Typed in");
  await expect(results(page)).not.toContainText("reached");
});

test("one added loan lowers the ratio and breaches a limit", async ({ page }) => {
  await openExample(page, "whole-bank");
  const [capital, assets] = [await value(page, "capital.eligible_capital"), await value(page, "capital.rwa")];
  await expect(shown(page, SINGLE)).toHaveAttribute("data-value", "10000000");

  await cell(page, 2, "id").click();
  await press(page, "Control+Enter");
  await paste(page, "New loan\tcorporate\t30000\tSteelworks\tSteel group");
  const added = Number(await page.locator(".grid [aria-rowindex]", { hasText: "New loan" }).getAttribute("aria-rowindex"));
  for (const [column, text] of [["rating", "unrated"], ["maturity", "3y"]]) {
    await enter(page, added, column, text);
  }

  // An unrated company has a weight of 100%.
  await expect(shown(page, SINGLE)).toHaveAttribute("data-value", "-20000000");
  expect(await value(page, RATIO)).toBeCloseTo(capital / (assets + 30e6), 10);
  await expect(row(page, "Steel group")).toContainText("Breached");
  await expect(results(page).getByText("1 limit breached")).toBeVisible();
  await expect(row(page, "Collateral above")).toBeInViewport({ ratio: 1 });

  await part(page, "Capital").click();
  await shown(page, SINGLE).click();
  await drill(page, "Headroom, Steel group", "Steel group", "New loan");
  const toCell = workings(page).getByRole("button", { name: "Go to the cell" });
  for (let depth = 0; depth < 6 && (await toCell.count()) === 0; depth += 1) {
    await workings(page).locator(".operand > span", { hasText: "New loan" }).first().click();
  }
  await toCell.click();
  await expect(part(page, "Credit")).toHaveAttribute("aria-selected", "true");
  await expect(cell(page, added, "amount")).toHaveAttribute("aria-selected", "true");
});

test("one loan moves the ratio, a limit and the pledge at once", async ({ page }) => {
  await openExample(page, "thin-bank");
  await enter(page, 2, "amount", "14000");
  for (const limit of ["Total capital above", "Airline", "Collateral above"]) {
    await expect(row(page, limit)).toContainText("Breached");
  }
});

test("a bad loan withholds the limits, and leaves market risk", async ({ page }) => {
  await openExample(page, "whole-bank");
  await enter(page, 2, "amount", "much");
  await expect(shown(page, RATIO)).not.toHaveAttribute("data-value");
  await expect(row(page, "Total capital above")).toContainText("Withheld");
  await expect(shown(page, "capital.requirement.market")).toHaveAttribute("data-value", /\d/);
  await expect(part(page, "Credit")).toHaveAccessibleName(/has errors/);
});

test("a part's rules and settings are its own, and workings lead to them", async ({ page }) => {
  await openExample(page, "whole-bank");
  await shown(page, "capital.buffer").click();
  await drill(page, "Combined buffer rate", "Countercyclical");
  await workings(page).getByRole("button", { name: "Go to the setting" }).click();
  await expect(page.getByLabel("Countercyclical buffer rate", { exact: true })).toBeFocused();

  await part(page, "Market").click();
  await page.locator(".inputs").getByLabel("Rules").selectOption("off");
  await expect(row(page, "Market risk")).toContainText("Not given");
  await expect(results(page)).toContainText("This table is left out");
});

test("every section of every part draws, with the command's figures", async ({ page }) => {
  test.slow();
  const figures = commandFigures("whole-bank");
  await openExample(page, "whole-bank");
  for (const tab of ["Capital", "Credit", "Market", "Operational", "Large exposures", "Deposits", "Rules"]) {
    await openTab(page, tab);
    for (const section of await results(page).locator(".subtabs button").all()) {
      await section.dispatchEvent("click");
      await expect(section).toHaveAttribute("aria-pressed", "true");
      expect(await strayTexts(page)).toEqual([]);
      for (const [key, own] of await marked(page)) expect(own, key).toBe(figures[key]);
    }
  }
});
