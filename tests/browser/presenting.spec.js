import { expect, expectAccessible, test } from "./fixtures.js";
import { basicCase, cell, enter, openFile, press } from "./page.js";
import { drill, exhibit, results, shown, strayTexts, workings } from "./results.js";
import { expectStep, headline, lesson, lessons, present, storedCases } from "./teaching.js";

const place = (page) => results(page).locator(".sequence .menu > button");

const caption = (page) => results(page).locator(".exhibit-caption");

/** Whatever would have to be scrolled, or lies off the screen. */
const overflowing = (page) =>
  results(page)
    .locator(".script, .results-header, .results-panel, .listing, .workings-body, .picture, .script-controls")
    .evaluateAll((all) =>
      all
        .filter((own) => {
          const { right, bottom } = own.getBoundingClientRect();
          const scrolls = own.scrollHeight > own.clientHeight + 1 || own.scrollWidth > own.clientWidth + 1;
          return (scrolls && !own.matches("svg")) || right > innerWidth + 1 || bottom > innerHeight + 1;
        })
        .map((own) => own.getAttribute("class")),
    );

/** In pixels on the screen. */
const smallestPictureType = (page) =>
  results(page)
    .locator("svg.picture:visible")
    .evaluateAll((all) => Math.min(...all.map((own) => own.getScreenCTM().a * own.getAttribute("font-size"))));

async function expectToFit(page, name) {
  await expect.soft.poll(() => overflowing(page), { message: name, timeout: 3000 }).toEqual([]);
  expect.soft(await strayTexts(page), name).toEqual([]);
  expect.soft(await smallestPictureType(page), name).toBeGreaterThanOrEqual(page.viewportSize().height / 56);
}

test("keys and a remote control go through a ladder's offsets, and Escape returns to the case", async ({ page }) => {
  await present(page, "#/examples/maturity-ladder");
  await expect(headline(page)).toHaveText("19.76");
  await expect(page.getByRole("region", { name: "Inputs" })).toBeHidden();
  await press(page, "ArrowRight", "ArrowRight", "PageDown");
  await expect(caption(page)).toContainText("Within bands: 3.92");
  await press(page, "PageDown", "PageDown", "PageUp");
  await expect(caption(page)).toContainText("Within zones: 8.56");
  await press(page, "End", "ArrowRight");
  await expect(exhibit(page, "One portfolio under every regime")).toBeVisible();
  await press(page, "Home", "ArrowLeft");
  await expect(place(page)).toContainText("1 of");
  await place(page).click();
  await page.getByRole("menuitem", { name: "Open position" }).click();
  await press(page, "ArrowLeft", "Escape");
  await expect(results(page).getByRole("radio", { checked: true })).toContainText("Zones 1 and 3");
  await expect(page.getByRole("button", { name: "Present" })).toBeFocused();
  await press(page, "Enter");
  await expect(caption(page)).toContainText("Zones 1 and 3");
  expect(await storedCases(page)).toBe(0);
});

test("a figure on a slide opens, and Escape closes its workings before the presentation", async ({ page }) => {
  await present(page, "#/examples/maturity-ladder");
  await press(page, "ArrowRight");
  await results(page).locator(".picture .target:not([aria-pressed])").first().click();
  await expect(workings(page).getByRole("heading")).toBeFocused();
  await press(page, "Escape");
  await expect(workings(page)).toHaveCount(0);
  await press(page, "ArrowRight");
  await expect(caption(page)).toContainText("Weighted.");
  await press(page, "End");
  await expect(caption(page)).toHaveCount(0);
  await press(page, "Escape");
  await expect(page.getByRole("region", { name: "Inputs" })).toBeVisible();
});

test("a presentation gives way to the cell that the workings lead to", async ({ page }) => {
  await present(page, "#/examples/basic-indicator");
  await shown(page, "capital").click();
  await drill(page, "Average");
  while (await workings(page).locator(".operand").count()) await workings(page).locator(".operand").first().click();
  await workings(page).getByRole("button", { name: "Go to the cell" }).click();
  await page.keyboard.type("620\n");
  await expect(cell(page, 2, "gross_income")).toHaveText("620");
});

test("a case with an error presents no figure, and says why", async ({ page }) => {
  await page.goto("");
  await openFile(page, basicCase([["2023", "<b>lots</b>"], ["2024", "200"], ["2025", "600"]]));
  await present(page);
  await expect(headline(page)).not.toHaveAttribute("data-value");
  await expect(results(page).getByText("<b>lots</b>")).toBeInViewport();
});

test("a lesson's input can be changed on its slide, and the lesson goes on from there", async ({ page }) => {
  await present(page, "#/lessons/irb-curve/3");
  const field = results(page).getByRole("textbox", { name: "PD, Term loan" });
  await field.fill("6%");
  // 6% × 40% × 2,000,000
  await expect(results(page).locator(".step-text")).toContainText("rises from EUR 12,000 to EUR 48,000");
  await press(page, "ArrowLeft");
  await expectStep(results(page), "Double the PD");
  await press(page, "PageDown");
  await expect(field).toHaveValue("0.1%");
  await press(page, "Escape");
  await expectStep(lesson(page), "The steep end");
});

for (const viewport of [{ width: 1280, height: 720 }, { width: 1920, height: 1080 }]) {
  test.describe(`at ${viewport.width}×${viewport.height}`, () => {
    test.use({ viewport });

    test("every step of every lesson fits, in large type", async ({ page }) => {
      test.slow();
      for (const { id, steps } of lessons) {
        await present(page, `#/lessons/${id}`);
        await expect(results(page).locator(".step-text")).toHaveCSS("font-size", `${(viewport.width / 64) * 1.0625}px`);
        for (const { title, show } of steps) {
          await expectStep(results(page), title);
          await expect(show.picture ? exhibit(page, show.picture) : workings(page)).toBeVisible();
          await expectToFit(page, `${id}: ${title}`);
          await press(page, "ArrowRight");
        }
      }
    });

    for (const id of ["trading-book", "frtb-desks", "backtest-storm", "whole-bank"]) {
      test(`every slide of ${id} fits`, async ({ page }) => {
        await present(page, `#/examples/${id}`);
        const count = Number((await place(page).textContent()).split(" of ")[1]);
        expect(count).toBeGreaterThan(3);
        for (let number = 1; number <= count; number++) {
          await expect(place(page)).toHaveText(`${number} of ${count}`);
          await expect(results(page).locator(".exhibit, .dashboard")).toHaveCount(number > 1 ? 1 : 0);
          await expectToFit(page, await results(page).locator(".script [role=status]").textContent());
          await press(page, "ArrowRight");
        }
      });
    }
  });
}

for (const colorScheme of ["light", "dark"]) {
  test(`slides are accessible, in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    for (const address of ["#/examples/sma-ten-years", "#/lessons/options/5"]) {
      await present(page, address);
      await expectAccessible(page);
    }
  });
}

test("an example's claim about its figures leaves the first slide once the case is changed", async ({ page }) => {
  const claim = results(page).getByText("may still pay out only 40%");
  await present(page, "#/examples/capital-buffer");
  await expect(claim).toBeVisible();
  await press(page, "Escape");
  await enter(page, 3, "amount", "900");
  await present(page);
  await expect(claim).toHaveCount(0);
});
