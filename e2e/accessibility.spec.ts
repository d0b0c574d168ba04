import { expect, expectAccessible, FACTORIAL, test } from "./playground.ts";

for (const [device, viewport] of Object.entries({
  desktop: { width: 1440, height: 900 },
  phone: { width: 390, height: 844 },
})) {
  for (const colorScheme of ["light", "dark"]) {
    test.describe(`${device}, ${colorScheme}`, () => {
      test.use({ viewport, colorScheme, reducedMotion: "reduce" });

      test("has no axe violations, and no sideways scrolling", async ({ app }) => {
        await app.enter(FACTORIAL);
        await app.step(5);
        await expect(app.counter).toContainText("step 5");
        await expectAccessible(app.page);
        await app.press("Run");
        await app.enter("(λx.");
        await expect(app.trace).toContainText("Stale");
        await app.press("Examples");
        await expectAccessible(app.page);
        await app.menu("Help");
        await expect(app.page.getByRole("dialog")).toContainText("Prelude");
        await expectAccessible(app.page);
      });
    });
  }
}
