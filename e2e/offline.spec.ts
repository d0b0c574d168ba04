import { once } from "node:events";
import { appendFileSync, cpSync } from "node:fs";
import { createServer } from "node:http";
import sirv from "sirv";
import { expect, test } from "./playground.ts";

test.use({ serviceWorkers: "allow" });

/** A host of the test's own, with a copy of the page that it may change. */
async function host(app, folder) {
  cpSync("dist/page", folder, { recursive: true });
  const server = createServer(sirv(folder, { dev: true }));
  await once(server.listen(0, "127.0.0.1"), "listening");
  await app.open(`http://localhost:${server.address().port}/`);
  await app.page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  return () => server.close().closeAllConnections();
}

test("after one visit everything works without a network, and the page can be installed", async ({
  app,
  context,
}, info) => {
  const switchOff = await host(app, info.outputPath("page"));
  const session = await context.newCDPSession(app.page);
  expect((await session.send("Page.getAppManifest")).errors).toEqual([]);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
  switchOff();

  await app.page.reload();
  await app.enter("plus 1 1");
  await app.tab("Graph");
  await expect(app.page.locator(".graph figcaption")).toContainText("Complete");
  await app.page.goto(await app.share());
  await app.page.reload();
  await expect(app.page.locator(".graph figcaption")).toContainText("Complete");
  await app.menu("Workbench");
  await expect(app.page.locator(".structure")).toHaveCount(5);
});

for (const storage of ["working", "full"]) {
  test(`an update waits for the user, and keeps the text when storage is ${storage}`, async ({ app }, info) => {
    const switchOff = await host(app, info.outputPath("page"));
    if (storage === "full") {
      await app.page.evaluate(() => {
        Storage.prototype.setItem = () => {
          throw new DOMException("full", "QuotaExceededError");
        };
      });
    }
    await app.enter("my unsaved thoughts");
    if (storage === "full") await app.press("Dismiss");
    appendFileSync(info.outputPath("page/sw.js"), "\n// a new version");
    await app.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await Promise.all([app.page.waitForEvent("load"), app.press("Update")]);
    await expect(app.editor).toHaveText("my unsaved thoughts");
    await expect(app.button("Update")).toHaveCount(0);
    switchOff();
  });
}

test("the policy stops an inline script", async ({ page }) => {
  await page.goto("");
  await expect(page.addScriptTag({ content: "window.ran = true" })).rejects.toThrow("Content Security Policy");
});
