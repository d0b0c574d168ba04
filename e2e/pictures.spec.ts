import { expect, test } from "./playground.ts";

test("a capture is avoided, and the renaming is told in the picture and the sentence", async ({ app }) => {
  await app.example("Avoiding capture");
  await expect(app.tree.locator(".binder .badge")).toHaveText("renamed y'");
  await app.step();
  await expect(app.term).toHaveText("λy'. y y'");
  await expect(app.sentence).toContainText("the binder y is renamed y'");
});

test("indices are replaced, shifted or left alone, and a node shows its own list", async ({ app }) => {
  await app.example("Indices that shift");
  await expect(app.term).toHaveText("λ. (λ. λ. 1 2 0) (0 0)");
  await expect(app.tree.locator(".value .label")).toHaveText("1 1");
  await expect(app.tree.locator(".fate-shifted .note")).toHaveText("2 → 1");
  await expect(app.tree.locator(".fate-kept .label")).toHaveText("0");
  await app.tree.locator(".fate-argument").focus();
  await app.page.keyboard.press("Enter");
  await expect(app.page.locator(".list-figure figcaption")).toContainText("up 1 (cons (0 0) id)");
  await expect(app.list.locator(".line text").filter({ hasText: "+" })).toHaveText("+1");
});

test("in the recursive notation a call adds two entries, and a λ is up 2", async ({ app }) => {
  await app.enter("(λf. λx. f x) g");
  await app.page.getByRole("radio", { name: "recursive" }).check();
  await expect(app.term).toHaveText("(λ. λ. 2 0) g");
  await expect(app.tree.locator(".line text").filter({ hasText: "up" })).toHaveText("up 2");
  await expect(app.list.locator(".entry")).toHaveCount(2);
});

test("the skewed list merges its trees as it grows", async ({ app }) => {
  await app.example("A skewed list grows");
  for (const sizes of [[1], [1, 1], [3], [1, 3], [1, 1, 3], [3, 3], [7], [1, 7]]) {
    await expect(app.list.locator(".link .label")).toHaveText(sizes.map((size) => `size ${size}`));
    await app.step();
  }
});

test("the syntax tree has an arc from each variable, and pointing shows an index", async ({ app }) => {
  await app.enter("λf. λx. f (f x)");
  await app.tab("Tree");
  await expect(app.page.locator(".line.arc")).toHaveCount(3);
  for (const place of [app.term, app.editor, app.page.locator(".boxes")]) {
    await app.page.mouse.move(0, 0);
    await expect(app.page.locator(".tip")).toHaveCount(0);
    await place.locator(".variable", { hasText: "f" }).first().hover();
    await expect(app.page.locator(".tip:not(.type)")).toHaveText("index 1");
    await expect(app.page.locator(".ring")).toHaveCount(2);
  }
});
