// The page on a poor network, over plain http, from a folder, and in a browser that may clear its storage.
import { pathToFileURL } from "node:url";
import { expect, playground, test } from "./playground.ts";

const WORKER = /assets\/main-.*\.js/;

/** Fails the downloads that match, until the function that it gives is called. */
async function cut(context, pattern) {
  await context.route(pattern, (route) => route.abort());
  return () => context.unroute(pattern);
}

const missing = (page) => page.getByRole("alert").filter({ hasText: "could not be downloaded" });

test("a worker that fails to download is reported and fetched again", async ({ page, context }) => {
  const mend = await cut(context, WORKER);
  const app = playground(page);
  await page.goto("");
  await expect(missing(page)).toBeVisible();
  await app.enter("20 + 22");
  await mend();
  await expect(app.term).toHaveText("20 + 22");
  await expect(missing(page)).toHaveCount(0);
  await app.step();
  await expect(app.term).toHaveText("42");
});

for (const [part, pattern] of Object.entries({
  "the page": /assets\/Graph-.*\.js/,
  "the styles": /assets\/Graph-.*\.css/,
  "the worker": /assets\/tabs-.*\.js/,
})) {
  test(`a part of ${part} that fails to download is reported, and Reload keeps the text`, async ({ page, context }) => {
    const mend = await cut(context, pattern);
    const app = await playground(page).open();
    await app.enter("I (I a)");
    await app.tab("Graph");
    await expect(missing(page)).toBeVisible();
    await mend();
    await app.press("Reload");
    await expect(page.locator(".graph figcaption")).toContainText("Complete");
    await expect(app.editor).toHaveText("I (I a)");
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("a page whose script fails to download says so, after a while", async ({ page, context }) => {
  await cut(context, /assets\/index-.*\.js/);
  await page.goto("");
  const advice = page.getByText("Check the connection");
  await expect(advice).toHaveCSS("visibility", "hidden");
  await page.evaluate(() => {
    for (const animation of document.getAnimations()) animation.finish();
  });
  await expect(advice).toBeVisible();
});

test("opened from a folder, the page says how to serve it", async ({ page }) => {
  await page.goto(pathToFileURL("dist/page/index.html").href);
  await expect(page.getByText("betastep serve")).toBeVisible();
});

test.describe("over plain http", () => {
  const ADDRESS = "http://classroom.test/";

  async function openInClass(page) {
    const app = await playground(page).open(ADDRESS);
    expect(await page.evaluate(() => isSecureContext)).toBe(false);
    return app;
  }

  test.beforeEach(({ context }) =>
    context.route(`${ADDRESS}**`, (route) =>
      route.fulfill({ path: `dist/page/${route.request().url().slice(ADDRESS.length) || "index.html"}` }),
    ),
  );

  test("a reload stays in its draft, and a second tab gets its own", async ({ page, context }) => {
    const drafts = () => page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes(".draft.")));
    const first = await openInClass(page);
    for (const text of ["one", "first tab"]) {
      await first.enter(text);
      await page.reload();
      await expect(first.editor).toHaveText(text);
    }
    expect(await drafts()).toHaveLength(1);

    const second = await openInClass(await context.newPage());
    await second.enter("second tab");
    await second.page.reload();
    await page.reload();
    await expect(second.editor).toHaveText("second tab");
    await expect(first.editor).toHaveText("first tab");
    expect(await drafts()).toHaveLength(2);
  });

  test("Share and Copy copy, or say that they could not", async ({ page }) => {
    const app = await openInClass(page);
    await app.enter("20 + 22");
    await app.menu("Export…");
    await app.press("Copy");
    await expect(app.button("Copied")).toBeFocused();
    await page.keyboard.press("Escape");
    await app.enter("-- ");
    await page.keyboard.press("ControlOrMeta+v");
    await expect(app.editor).toContainText("20 + 22");

    await app.press("Share");
    await expect(page.getByText("Link copied")).toBeVisible();
    await page.evaluate(() => {
      document.execCommand = () => false;
    });
    await page.getByText("Embed it in a page").click();
    await app.press("Copy the code");
    await expect(app.button("Could not copy")).toBeVisible();
  });
});

test.describe("persistent storage", () => {
  const requests = (page) => page.evaluate(() => window.requests);

  async function openCounting(page) {
    await page.addInitScript(() => {
      window.requests = 0;
      navigator.storage.persist = async () => ++window.requests > 0;
      navigator.storage.persisted = async () => window.requests > 0;
    });
    return playground(page).open();
  }

  test("is asked for once there is a draft", async ({ page }) => {
    const app = await openCounting(page);
    expect(await requests(page)).toBe(0);
    await app.enter("my draft");
    await app.press("Examples");
    await expect(page.getByText("agreed not to delete")).toBeVisible();
    expect(await requests(page)).toBe(1);
  });

  test.describe("in Firefox, which would ask the user,", () => {
    test.use({ userAgent: "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0" });

    test("waits for Save, and the risk is named until then", async ({ page }) => {
      const app = await openCounting(page);
      await app.enter("my draft");
      await app.press("Examples");
      await expect(page.getByText("seven days")).toBeVisible();
      await app.menu("Saved programs…");
      await expect(page.getByRole("dialog")).toContainText("seven days");
      expect(await requests(page)).toBe(0);
      await page.getByRole("textbox", { name: "Name" }).fill("mine");
      await app.press("Save");
      await expect(page.getByRole("dialog")).toContainText("agreed not to delete");
    });
  });
});
