import { readFileSync } from "node:fs";
import { expect, expectAccessible, figure, test } from "./fixtures.js";
import { BASIC, basicCase, clipboard, downloaded, enter, openFile } from "./page.js";

const FROZEN = `#/exercises/${readFileSync(new URL("../files/exercise-1.txt", import.meta.url), "utf8").trim()}`;

/** As a student would round them: published where the example has such figures. */
const ANSWERS = {
  "ladder-offsets": ["3.92", "8.56", "0.48", "6.80", "19.76"],
  "delta-plus": ["65'957", "547", "3287"],
  "frtb-equity-delta": ["938k", "957k", "918k"],
  "var-charge": ["82.3", "316.45"],
  backtesting: ["0.40", "3.4", "340"],
  "sma-components": ["10.84bn", "1934m", "177m", "173m", "3065m"],
  haircuts: ["11.314", "5.657", "21.213"],
  "irb-loan": ["12k", "99.86%", "1.997m", "159 800"],
  "capital-ratio": ["15m", "100m", "867.5m", "11.53%"],
};

const button = (within, name) => within.getByRole("button", { name });
const question = (page, number) => page.locator(".question").nth(number - 1);
const verdict = (page, number) => question(page, number).getByRole("status");
const steps = (page, number) => question(page, number).locator(".question-steps > li");
const summary = (page) => page.locator(".questions-summary").getByRole("status");

async function answer(page, number, text) {
  await question(page, number).getByRole("textbox").fill(text);
  await page.keyboard.press("Enter");
}

async function compose(page) {
  await button(page, /^Case$/).click();
  await page.getByText("Make an exercise…").click();
  return page.getByRole("dialog", { name: "Make an exercise" });
}

async function takeSeed(page, seed) {
  await page.getByLabel("Your name or number").fill(seed);
  await button(page, "Get my numbers").click();
  await expect(page.getByText(`These are the numbers for “${seed}”`)).toBeVisible();
}

test("a trainer hands out a link, and a student solves it with their own numbers", async ({ page, context }) => {
  await page.goto(BASIC);
  const dialog = await compose(page);
  await dialog.getByLabel("Title").fill("Week <b>3</b>");
  await dialog.getByLabel("Instructions").fill("Use the basic indicator.");
  await dialog.getByLabel("Each student's amounts").selectOption("30");
  await button(dialog, "Make the link").click();
  await expect(dialog.getByRole("alert")).toContainText("Choose from 1 to 20 figures");
  await dialog.getByLabel("Search the figures").fill("capital operational");
  await dialog.getByRole("checkbox", { name: /^Capital for operational risk/ }).check();
  await dialog.getByLabel("Your hint for question 1").fill("Leave out the <i>loss</i> year.");
  await expectAccessible(page, "dialog[open]");
  await button(dialog, "Make the link").click();
  await expect(dialog).toContainText("for practice and not for an exam");
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await button(dialog, "Copy link").click();
  await expect(dialog).toContainText("Copied.");
  const link = await clipboard(page);
  await dialog.getByLabel("Names or numbers").fill("Desk 1\n=2+2/ü");
  await expect(dialog.locator("tbody tr")).toHaveCount(2);
  await expectAccessible(page, "dialog[open]");
  const key = (await downloaded(page, button(dialog, "Save as CSV"))).trim().split("\r\n").map((line) => line.split(","));
  expect(key.map(([name]) => name)).toEqual(["Student", "Desk 1", "'=2+2/ü"]);
  expect(key[1][1]).not.toBe(key[2][1]);

  const [student] = await Promise.all([context.waitForEvent("page"), dialog.getByText("Preview in a new tab").click()]);
  await expect(student).toHaveURL(link);
  await expect(student.getByRole("heading", { level: 1 })).toHaveText("Week <b>3</b>");
  await expect(student.locator(".question")).toHaveCount(0);
  await takeSeed(student, "desk 1");
  const income = await student.getByRole("group", { name: "Gross income" }).locator("td:last-child").allTextContents();
  const [first, loss, last] = income.map((text) => Number(text.replace("−", "-")));
  expect(loss).toBeLessThan(0);
  const capital = Math.round((0.15 * (first + last) * 1e6) / 2);
  expect(Number(key[1][1])).toBe(capital);
  await answer(student, 1, String(capital / 1e6));
  await expect(verdict(student, 1)).toContainText("Not yet. It is a million times too small.");
  await button(student, "Hint").click();
  await expect(question(student, 1)).toContainText("Leave out the <i>loss</i> year.");
  await expect(button(student, "Open the full case")).toHaveCount(0);
  await answer(student, 1, `${capital / 1e6}m`);
  await expect(summary(student)).toHaveText("0 of 1 solved unaided, 1 with help");
  await button(student, "Open the full case").click();
  await expect(figure(student, "capital")).toHaveAttribute("data-value", String(capital));

  await student.goto(key[2][2]);
  await expect(student.getByText("These are the numbers for “=2+2/ü”")).toBeVisible();
  await answer(student, 1, key[2][1]);
  await expect(summary(student)).toHaveText("1 of 1 solved unaided");
});

test("the gallery lists every built-in exercise", async ({ page }) => {
  await page.goto("#/");
  const links = page.locator(".exercise-shelf a");
  await expect(links).toHaveCount(Object.keys(ANSWERS).length);
  expect(await links.evaluateAll((all) => all.map((link) => link.hash.split("/").pop()))).toEqual(Object.keys(ANSWERS));
  await links.first().click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Offsets on the maturity ladder");
});

for (const [id, answers] of Object.entries(ANSWERS)) {
  test(`the exercise ${id} can be solved`, async ({ page }) => {
    await page.goto(`#/exercises/${id}`);
    for (const [index, text] of answers.entries()) await answer(page, index + 1, text);
    await expect(summary(page)).toHaveText(`${answers.length} of ${answers.length} solved unaided`);
    await expectAccessible(page);
  });
}

test("steps come one at a time, end in the answer, and survive a reload", async ({ page }) => {
  await page.goto("#/exercises/haircuts");
  await answer(page, 2, "5.657");
  await question(page, 3).getByRole("textbox").fill("21");
  await button(question(page, 1), "Show a step").click();
  await expect(steps(page, 1)).toHaveText([/8% × √\(20 ÷ 10\)/]);
  await page.reload();
  await expect(steps(page, 1)).toHaveCount(1);
  await expect(verdict(page, 2)).toContainText("Right");
  await expect(question(page, 3).getByRole("textbox")).toHaveValue("21");
  await button(question(page, 1), "Show a step").click();
  await expect(button(question(page, 1), "Show a step")).toBeFocused();
  await page.keyboard.press("Enter");
  await button(question(page, 1), "Show the answer").click();
  await expect(steps(page, 1).last()).toContainText("= 11.313708 EUR");
  await expect(summary(page)).toHaveText("1 of 3 solved unaided, 1 shown, 1 open");
  await takeSeed(page, "17");
  await expect(summary(page)).toHaveText("0 of 3 solved unaided, 3 open");
  await page.goBack();
  await button(page, "Start again").click();
  await expect(summary(page)).toHaveText("0 of 3 solved unaided, 3 open");
});

test("a step that gives another question away asks first", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto("#/exercises/ladder-offsets");
  await answer(page, 1, "3.92");
  await button(question(page, 5), "Hint").click();
  await button(question(page, 5), "Show the answer").click();
  await expect(question(page, 5)).toContainText("gives away questions 2, 3 and 4");
  await expectAccessible(page);
  await button(page, "Not now").click();
  await expect(page.getByRole("main")).not.toContainText(/8\.555|19\.7[56]/);
  await button(question(page, 5), "Show the answer").click();
  await button(page, "Show it anyway").click();
  await expect(steps(page, 5)).toContainText("3.92 + 8.555 + 0.48 + 6.8");
  await answer(page, 2, "8.555");
  await expect(summary(page)).toHaveText("1 of 5 solved unaided, 1 with help, 1 shown, 2 open");
});

test("a trainer can bar help and change a rule, and keeps the draft while mending the case", async ({ page }) => {
  await page.goto("#/");
  const rows = [["2023", "1000"], ["2024", "2000"], ["2025", "2000"]];
  await openFile(page, basicCase(rows, { overrides: { "basic.alpha": "20%" } }));
  let dialog = await compose(page);
  await dialog.getByRole("checkbox", { name: /^Capital for operational risk/ }).check();
  await dialog.getByLabel("Allow hints").uncheck();
  await dialog.getByLabel("Allow steps").uncheck();
  await dialog.getByLabel("Tolerance").fill("1%");
  await page.keyboard.press("Escape");
  await enter(page, 4, "gross_income", "3000");
  dialog = await compose(page);
  await button(dialog, "Make the link").click();
  await expect(dialog.locator("tbody tr")).toHaveText(/Everyone\s*400,000,000/);
  await page.goto(await dialog.getByLabel("Link for the class").inputValue());
  await expect(page.getByText("changed from 15%")).toBeVisible();
  await expect(page.getByText("Amounts in EUR millions.")).toBeVisible();
  await expect(question(page, 1).getByRole("button")).toHaveText(["Check"]);
  await answer(page, 1, "404.01m");
  await expect(verdict(page, 1)).toContainText("Not yet");
  await answer(page, 1, "404m");
  await expect(verdict(page, 1)).toContainText("Right");
});

test("a case or a link that will not do says why", async ({ page }) => {
  for (const [address, words] of [["#/new/operational", "needs a complete result"], ["#/examples/default-simulation", "long run"]]) {
    await page.goto(address);
    await expect(await compose(page)).toContainText(words);
  }
  for (const [address, words] of [[FROZEN.slice(0, -9), "cut off"], ["#/exercises/2.AAAA", "newer version"]]) {
    await page.goto(address);
    await expect(page.getByRole("main")).toContainText(words);
  }
});

test("the frozen link gives its numbers on a phone and on paper", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(`${FROZEN}/17`);
  await expect(page.getByRole("group", { name: "Positions" })).toContainText("−7,140");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await button(page, "Go to the questions").click();
  await expect(question(page, 1).getByRole("textbox")).toBeInViewport();
  await page.emulateMedia({ media: "print" });
  await expect(question(page, 2)).toBeVisible();
  await expect(page.getByRole("button")).toHaveCount(0);
});
