import { expect, expectAccessible, test } from "./fixtures.js";
import { cell, clipboard, enter, press } from "./page.js";
import { exhibit, results, workings } from "./results.js";
import { expectStep, headline, lesson, lessons, storedCases } from "./teaching.js";

const next = (page) => lesson(page).getByRole("button", { name: "Next" }).click();

const expectCapital = (page, value) => expect(headline(page)).toHaveAttribute("data-value", value);

/** The control of a step's input, be it in the settings, the grid or the form. */
function input(page, path) {
  const [first, second, column] = path.split("/");
  if (first === "rules") return page.locator("#rules");
  if (first === "settings") return page.locator(`#setting-${second}`);
  const form = page.locator(`.form[aria-label$="row ${second}"] #field-${column}`);
  return page.locator(`[aria-labelledby="table-${first}"]`).locator(cell(page, second, column).or(form));
}

async function expectPointedAt(target) {
  await expect(target).toBeInViewport();
  await expect(target).toHaveCSS("outline-style", "solid");
}

for (const { id, title, steps } of lessons) {
  test(`the lesson ${id} shows what each step speaks of`, async ({ page }) => {
    await page.goto("");
    await page.getByRole("region", { name: "Lessons" }).getByRole("link", { name: title }).click();
    for (const { title, show, ...step } of steps) {
      await expectStep(lesson(page), title);
      await expect(headline(page)).toHaveAttribute("data-value", /\d/);
      await expect(lesson(page)).not.toContainText(/[{}]|withheld|no such figure|You have changed/);
      if (step.input) await expectPointedAt(input(page, step.input));
      if (show.picture) await expect(exhibit(page, show.picture)).toBeInViewport({ ratio: 0.7 });
      if (show.stage) await expect(results(page).getByRole("radio", { checked: true })).toContainText(show.stage);
      await expect(workings(page)).toHaveCount(show.workings ? 1 : 0);
      const figure = (show.workings ? workings(page) : results(page)).locator(`[data-figure="${show.figure}"]`);
      if (show.figure) await expectPointedAt(figure.first());
      await page.keyboard.press("ArrowRight");
    }
    await expect(lesson(page).getByRole("link", { name: "All lessons" })).toBeVisible();
    expect(await storedCases(page)).toBe(0);
  });
}

test("a step's change is undone by going back, and its address outlasts a reload", async ({ page }) => {
  await page.goto("#/lessons/ladder-offsets/6");
  await expectCapital(page, "19.755");
  await next(page);
  // 3.92 + 8.555 + 40% of 3.25 + 4.75 + 0.20
  await expect(lesson(page)).toContainText("capital only falls from CHF 19.76 to CHF 18.73");
  await page.reload();
  await expectCapital(page, "18.725");
  await lesson(page).getByRole("button", { name: "Back" }).click();
  await expectCapital(page, "19.755");
  await expect(page).toHaveURL(/ladder-offsets\/6$/);
  await lesson(page).getByRole("button", { name: "6 of 8" }).click();
  await page.getByRole("menuitem", { name: "Weight each band" }).click();
  await expectStep(lesson(page), "Weight each band");
  await page.getByRole("button", { name: "Share" }).click();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.getByRole("button", { name: "Copy link" }).click();
  await expect.poll(() => clipboard(page)).toMatch(/#\/lessons\/ladder-offsets\/2$/);
});

test("the words follow an experiment, which is stored only on request", async ({ page }) => {
  await page.goto("#/lessons/ladder-offsets/8");
  await enter(page, 21, "market_value", "-200");
  // 100 less short at 4.5%: the open position grows by 4.50, and the match in the zone costs 1.35 less.
  await expect(lesson(page)).toContainText("capital rises from CHF 19.76 to CHF 22.91");
  await expect(lesson(page)).toContainText("the words may no longer fit");
  expect(await storedCases(page)).toBe(0);
  await lesson(page).getByRole("button", { name: "Put it back" }).click();
  await expectCapital(page, "16.605");
  await page.keyboard.press("Control+z");
  await expectCapital(page, "22.905");
  await lesson(page).getByRole("button", { name: "Keep a copy" }).click();
  await enter(page, 21, "market_value", "lots");
  await expect(lesson(page)).toContainText("capital went from CHF 19.76 to (withheld)");
  await lesson(page).getByRole("link", { name: "All lessons" }).click();
  await page.getByRole("link", { name: "The maturity ladder (my copy)" }).click();
  await expectCapital(page, "22.905");
  expect(await storedCases(page)).toBe(1);
});

test("the last step leads on to the next lesson, and a step beyond it to the last", async ({ page }) => {
  await page.goto("#/lessons/ladder-offsets/99");
  await expectStep(lesson(page), "A hedge close by");
  await lesson(page).getByRole("link", { name: "Next lesson" }).click();
  await expectStep(lesson(page), "Four options");
  await press(page, "End");
  await expectStep(lesson(page), "Write more calls");
});

for (const colorScheme of ["light", "dark"]) {
  test(`a lesson is accessible, in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.goto("#/lessons/capital-stack/7");
    await enter(page, 5, "amount", "100");
    await expect(lesson(page)).toContainText("You have changed");
    await expectAccessible(page);
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(720);
  });
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("the step stays in view above what it points at", async ({ page }) => {
    const expectBelowStep = async (target) => {
      await expect(target).toBeInViewport();
      await expect(lesson(page)).toBeInViewport({ ratio: 1 });
      const { y, height } = await lesson(page).boundingBox();
      expect((await target.boundingBox()).y).toBeGreaterThanOrEqual(y + height - 1);
    };
    await page.goto("#/lessons/irb-curve");
    await expectBelowStep(page.locator("#field-pd"));
    await lesson(page).getByRole("button", { name: "Next" }).tap();
    await expectBelowStep(exhibit(page, "The IRB curve"));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);
  });
});
