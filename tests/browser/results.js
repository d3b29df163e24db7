// Drives the results pane.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { expect } from "./fixtures.js";

export const exampleIds = readdirSync("static/examples")
  .filter((name) => name.endsWith(".json"))
  .map((name) => name.slice(0, -".json".length));

export const exampleCase = (id) => JSON.parse(readFileSync(`static/examples/${id}.json`, "utf8"));

/** The figures that the command prints for an example. */
export function commandFigures(id) {
  const basel = `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/basel`;
  return JSON.parse(execFileSync(basel, ["run", `static/examples/${id}.json`, "--json"], { encoding: "utf8" })).figures;
}

export const results = (page) => page.getByRole("region", { name: "Results", exact: true });

export const workings = (page) => page.getByRole("region", { name: "Workings" });

export const exhibit = (page, name) => results(page).getByRole("region", { name });

export const shown = (page, key) => results(page).locator(`[data-figure="${key}"]`).first();

export const marked = (page) =>
  results(page)
    .locator("[data-figure][data-value]")
    .evaluateAll((all) => all.map(({ dataset }) => [dataset.figure, dataset.value]));

export const openTab = (page, name) => results(page).getByRole("tab", { name, exact: true }).click();

export async function openExample(page, id, tab) {
  await page.goto(`#/examples/${id}`);
  await expect(results(page).locator(".capital-value [data-figure]")).toHaveAttribute("data-value", /\d/);
  if (tab) await openTab(page, tab);
}

/** Follows the operands with these names, one below the other. */
export async function drill(page, ...names) {
  for (const name of names) {
    await workings(page).locator(".operand > span", { hasText: name }).first().click();
    await expect(workings(page).getByRole("heading")).toContainText(name);
  }
}

/** Every text that a picture cuts off at its edges. */
export const strayTexts = (page) =>
  results(page)
    .locator("svg.picture")
    .evaluateAll((pictures) =>
      pictures.flatMap((picture) => {
        const { width, height } = picture.viewBox.baseVal;
        const strays = (box) => box.x < -2 || box.y < -2 || box.x + box.width > width + 2 || box.y + box.height > height + 2;
        return [...picture.querySelectorAll("text")].filter((text) => strays(text.getBBox())).map((text) => text.textContent);
      }),
    );
