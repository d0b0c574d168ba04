import { readFileSync } from "node:fs";
import { expect, expectAccessible, test } from "./playground.ts";

async function answer(card, text) {
  await card.getByRole("textbox", { name: "Your answer" }).fill(text);
  await card.getByRole("textbox", { name: "Your answer" }).press("Enter");
}

test("a capture is named, hints come in stages, and the reduction can be finished", async ({ app, page }) => {
  await app.enter("(λx. λy. x y) y");
  await app.menu("Practise");
  const card = page.locator(".exercise");
  await answer(card, "λy. y y");
  await expect(app.status).toContainText("which captures it");
  await app.press("Hint");
  await expect(card.locator(".hints > div")).toHaveCount(1);
  await app.press("Hint 1/4");
  await expect(card.locator(".hints .zone-redex")).toBeVisible();
  await expectAccessible(page);
  await answer(card, "λq. y q");
  await expect(app.status).toContainText("Right");
  await app.press("No step is left");
  await expect(app.status).toContainText("Solved");
});

test("a redex is picked with the keyboard", async ({ app, page }) => {
  await app.enter("(λx. x) ((λy. y y) (λz. z))");
  await app.menu("Practise");
  await app.choose("What to practise", "Pick the redex");
  await page.locator(".exercise .choice").first().press("Enter");
  await expect(app.status).toContainText("normal order would take");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(app.status).toContainText("Right");
});

test("a lesson is finished, and stays so after a reload", async ({ app, page }) => {
  await app.press("Lessons");
  await expectAccessible(page);
  await page.getByRole("button", { name: /^2\. / }).click();
  const live = page.locator(".live").first();
  await expect(live.locator(".term")).toContainText("(λx");
  await live.getByRole("button", { name: "Step" }).click();
  await expect(live.locator(".term")).not.toContainText("(λx");
  const answers = [...readFileSync("src/teach/lessons/02-capture.md", "utf8").matchAll(/^answer: (.*)$/gm)];
  for (const [at, [, text]] of answers.entries()) await answer(page.locator(".exercise").nth(at), text);
  await expect(page.getByText("You have finished this lesson")).toBeVisible();
  await expectAccessible(page);
  await page.reload();
  await expect(page.getByText("You have finished this lesson")).toBeVisible();
  await page.goBack();
  await expect(page.getByText("✓ Finished")).toBeVisible();
});

test("an exercise is set, and solved from its link and in a frame", async ({ app, page, elsewhere }) => {
  await app.enter("double n = plus n n\ndouble 2");
  await app.menu("Problem sheets");
  await app.press("Set an exercise…");
  await app.choose("Kind of exercise", "Define a function");
  await page.getByLabel("Prompt").fill("Twice <b>n</b>, please.");
  await page.getByLabel("Name to define").fill("double");
  await page.getByLabel("Equation 1, left").fill("double 3");
  await page.getByLabel("Equation 1, right").fill("6");
  await expect(page.getByText("It passes")).toBeVisible();
  await expectAccessible(page);
  const link = await page.getByLabel("Link", { exact: true }).inputValue();

  const student = await elsewhere(link);
  await expect(student.page.getByText("Twice <b>n</b>, please.")).toBeVisible();
  await answer(student.page, "λn. mult n n");
  await expect(student.status).toContainText("double 3 should equal 6, but gives 9");
  const failing = await student.page.getByRole("link", { name: "Step through this case" }).evaluate(({ href }) => href);
  await expect((await elsewhere(failing)).term).toHaveText("double 3");
  await student.page.reload();
  await expect(student.page.getByLabel("Your answer")).toHaveValue("λn. mult n n");
  await answer(student.page, "λn. mult 2 n");
  await expect(student.status).toContainText("Solved");

  const snippet = await page.getByLabel("Embedding code").inputValue();
  const host = await page.context().newPage();
  await host.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: snippet }));
  await host.goto("course.html");
  await answer(host.frameLocator("iframe"), "λn. plus n n");
  await expect(host.frameLocator("iframe").getByRole("status")).toContainText("Solved");
});

test("progress of format 1 is still found", async ({ app, page }) => {
  await app.enter("(λx. x) a");
  await page.evaluate(() =>
    localStorage.setItem("betastep.progress.1.dx1s4v-wtfh2f", '{"taken":1,"isSolved":false,"text":"kept"}'),
  );
  await app.menu("Practise");
  await expect(page.getByLabel("Your answer")).toHaveValue("kept");
});

test("homework gets a mark for each step, and an exported trace checks", async ({ app, page }) => {
  await app.enter("eval a :\n  (\\x y -> x) y z\n  =b> (\\y -> y) z\n  =b> z");
  await expect(page.locator(".verdict")).toHaveText(["✗", "✓"]);
  await expect(page.getByRole("note")).toContainText("captures it");
  await expect(app.button("✗ 1 problem. Show line 3")).toBeVisible();
  await app.enter("K y z");
  await expect(page.locator(".verdict")).toHaveCount(0);
  await app.menu("Export…");
  await app.choose("What to export", "the trace, as .lc homework");
  await expect(page.getByLabel("Exported text")).toHaveValue(/=a>/);
  const text = await page.getByLabel("Exported text").inputValue();
  await page.keyboard.press("Escape");
  await app.enter(text);
  await expect(page.locator(".verdict")).toHaveText(["✓", "✓", "✓", "✓"]);
});
