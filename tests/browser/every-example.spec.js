import { expect, test } from "./fixtures.js";
import { commandFigures, exampleIds, marked, openExample, results, strayTexts } from "./results.js";

for (const id of exampleIds) {
  test(`every tab of ${id} draws, with the command's figures`, async ({ page }) => {
    const figures = commandFigures(id);
    const seen = new Set();
    const check = async () => {
      expect(await strayTexts(page)).toEqual([]);
      for (const [key, value] of await marked(page)) {
        expect(value, key).toBe(figures[key]);
        seen.add(key);
      }
    };
    await openExample(page, id);
    for (const tab of await results(page).getByRole("tab").all()) {
      await tab.dispatchEvent("click");
      await expect(tab).toHaveAttribute("aria-selected", "true");
      const content = (await tab.textContent()) === "What if" ? "button:text('Pin as baseline')" : "svg.picture, table, .nothing";
      await expect(results(page).getByRole("tabpanel").locator(content).first()).toBeVisible();
      await check();
      const next = results(page).getByRole("button", { name: "Next page", disabled: false });
      while ((await tab.textContent()) === "All figures" && (await next.count()) > 0) {
        await next.dispatchEvent("click");
        await check();
      }
      for (const choice of await results(page).locator(".picker button, .steps button").all()) {
        await choice.dispatchEvent("click");
        await expect(choice.and(page.locator("[aria-pressed=true], [aria-checked=true]"))).toHaveCount(1);
        await check();
      }
    }
    expect([...seen].sort()).toEqual(Object.keys(figures).sort());
  });
}
