import { expect, test } from "./playground.ts";

/** An input method, which shows text while it is being composed and then commits it. */
async function compose(page, ...stages) {
  const session = await page.context().newCDPSession(page);
  for (const text of stages) {
    await session.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
  }
  await session.send("Input.insertText", { text: stages.at(-1) });
}

/** A key as another layout reports it. */
const pressAs = (page, init) =>
  page.evaluate(
    (key) =>
      document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { ...key, bubbles: true, cancelable: true })),
    init,
  );

/** Windows reports AltGr as Ctrl and Alt. */
const ALT_GR = { ctrlKey: true, altKey: true, modifierAltGraph: true };

const FIELDS = {
  "the editor": async (app) => app.editor,
  "a small editor": async (app) => {
    await app.tab("Normal form");
    return app.page.locator("#picture").getByRole("textbox");
  },
  "an answer": async (app) => {
    await app.menu("Practise");
    return app.page.getByLabel("Your answer");
  },
  "an operand in the workbench": async (app) => {
    await app.menu("Workbench");
    return app.page.locator("input[title]").first();
  },
};

for (const [name, open] of Object.entries(FIELDS)) {
  test(`in ${name}, a backslash gives one λ however it is typed, and can be undone`, async ({ app, page }) => {
    const field = await open(app);
    const holds = (text) => expect.poll(() => field.evaluate((one) => one.value ?? one.textContent)).toBe(text);
    await field.click();
    await field.press("ControlOrMeta+a");
    await page.keyboard.type("(");
    await compose(page, "\\");
    await holds("(λ");
    await compose(page, "f", "f\\", "f\\x");
    await holds("(λfλx");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.type("\\");
    await holds("(λfλλx");
    await page.keyboard.press("ControlOrMeta+z");
    await holds("(λfλx");
    await field.press("ControlOrMeta+a");
    await page.keyboard.type("\\y");
    await holds("λy");
  });
}

test("a key that comes between a small editor's rendering and its effects keeps its place", async ({ app, page }) => {
  const field = await FIELDS["a small editor"](app);
  await field.click();
  await page.keyboard.type("x");
  await page.keyboard.press("Home");
  // The worker's answer shows an error, and a letter is typed at that very moment.
  await page.locator("#picture .field .problem").evaluate((problem) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      document.execCommand("insertText", false, "b");
    });
    observer.observe(problem, { childList: true });
  });
  await page.keyboard.type(")");
  await expect(field).toContainText("b");
  await page.keyboard.type("c");
  await expect(field).toHaveText(")bcx");
});

test("the editor leaves AltGr's characters to be typed", async ({ app, page }) => {
  await app.editor.click();
  await page.keyboard.type(" (a)");
  await expect(app.editor.locator(".cm-matchingBracket")).toHaveCount(2);
  for (const [key, keyCode] of Object.entries({ "\\": 219, "[": 56, "]": 57, "|": 226, "}": 48 })) {
    expect(await pressAs(page, { key, keyCode, ...ALT_GR }), key).toBe(true);
  }
});

test("Enter that ends a composition does not hand the answer in", async ({ app, page }) => {
  await app.menu("Practise");
  await page.getByLabel("Your answer").fill("x");
  // Safari sends this key after the composition has ended.
  expect(await pressAs(page, { key: "Enter", keyCode: 229 })).toBe(true);
  expect(await pressAs(page, { key: "Enter", keyCode: 13 })).toBe(false);
});

for (const [layout, walk, picture] of [
  ["Caps Lock", { key: "N", code: "KeyN" }, { key: "P", code: "KeyP" }],
  ["a Cyrillic layout", { key: "т", code: "KeyN" }, { key: "з", code: "KeyP" }],
  ["Dvorak", { key: "n", code: "KeyL" }, { key: "p", code: "KeyR" }],
]) {
  test(`letters are shortcuts with ${layout}`, async ({ app, page }) => {
    await pressAs(page, walk);
    await expect(page.locator(".move")).toBeVisible();
    await pressAs(page, walk);
    await app.menu("Present");
    await expect(app.button("Picture")).toBeVisible();
    const before = await app.button("Picture").getAttribute("aria-pressed");
    await pressAs(page, picture);
    await expect(app.button("Picture")).not.toHaveAttribute("aria-pressed", before);
  });
}

test("a question mark typed with AltGr opens the help", async ({ app }) => {
  await pressAs(app.page, { key: "?", code: "KeyW", ...ALT_GR });
  await expect(app.page.getByRole("dialog")).toBeVisible();
});

test("Ctrl+Z undoes with a Cyrillic layout, where WebKitGTK gives no key code", async ({ app, page }) => {
  test.skip(process.platform === "darwin", "There the key is ⌘Z.");
  await app.editor.click();
  await page.keyboard.type(" (z)");
  await expect(app.editor.locator(".cm-matchingBracket")).toHaveCount(2);
  await page.keyboard.press("Home");
  await page.keyboard.type("я");
  await pressAs(page, { key: "я", code: "KeyZ", ctrlKey: true });
  await expect(app.editor).not.toContainText("я");
});
