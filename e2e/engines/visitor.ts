// What a visitor does, over a driver for any engine. A driver can `goto` an address, `enterFrame`, `run` a function in
// the page, `click` the element that a function finds, `type`, `press` keys together, `resize`, `screenshot` and `quit`.

import { writeFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { TABS } from "../playground.ts";
import { chromium, firefox } from "./puppeteer.ts";
import { startHost, startRefusingProxy } from "./servers.ts";
import { webkit } from "./webkit.ts";

const DRIVERS = { chromium, firefox, webkit };

export const EDITOR = "[aria-label=Program]";
export const TERM = ".row[aria-current] .term";

/** Runs in the page. A `name` is the start of the label or the text, and one that matches whole comes first. */
function find(selector, name) {
  const nameOf = (one) => (one.getAttribute("aria-label") ?? one.textContent).trim();
  const shown = [...document.querySelectorAll(selector)].filter((one) => one.checkVisibility() && !one.disabled);
  return shown.find((one) => nameOf(one) === name) ?? shown.find((one) => nameOf(one).startsWith(name));
}

function visitorWith(driver, port) {
  const textOf = (selector) =>
    driver.run(
      (wanted) => [...document.querySelectorAll(wanted)].map((one) => one.value ?? one.textContent).join("\n"),
      selector,
    );
  const visitor = {
    driver,
    home: `http://localhost:${port}/`,
    /** The same host under another name, so with other storage and another origin. */
    elsewhere: `http://127.0.0.1:${port}/`,
    textOf,
    /** Waits until the elements' text, or value, is the string or matches the pattern. */
    sees: (selector, text) =>
      expect.poll(() => textOf(selector), { message: selector })[typeof text === "string" ? "toBe" : "toMatch"](text),
    /** Waits until one of the elements takes up room. */
    seesDrawn: (selector) =>
      expect
        .poll(
          () =>
            driver.run(
              (wanted) => [...document.querySelectorAll(wanted)].some((one) => one.getBoundingClientRect().width > 0),
              selector,
            ),
          { message: selector },
        )
        .toBe(true),
    click: (selector, name = "") =>
      expect(() => driver.click(find, selector, name), `${selector} ${name}`).toPass({ timeout: 30_000 }),
    press: (name) => visitor.click("button:not([role=tab]), summary", name),
    /** Opens a picture, in whichever tab it is. */
    async tab(name) {
      const [group, pictures] = Object.entries(TABS).find(([, names]) => names.includes(name));
      await visitor.click("[role=tab]", group);
      if (pictures.length > 1) await visitor.click(".picture-bar label", name === "Substitution" ? "Tree" : name);
    },
    async open(address) {
      await driver.goto("about:blank");
      await driver.goto(address);
    },
    async enter(program) {
      await visitor.click(EDITOR);
      await driver.press("Control", "a");
      await driver.type(program);
    },
    async menu(entry) {
      await visitor.press("More");
      await visitor.press(entry);
    },
    async shared(label) {
      await visitor.press("Share");
      await visitor.sees(`[aria-label="${label}"]`, /#v1\./);
      return textOf(`[aria-label="${label}"]`);
    },
    async embed(snippet) {
      await visitor.open(`${visitor.elsewhere}course?html=${encodeURIComponent(snippet)}`);
      await driver.enterFrame();
    },
  };
  return visitor;
}

export const test = base.extend({
  engine: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use, { project }) => {
      const [host, proxy] = await Promise.all([startHost(), startRefusingProxy()]);
      const driver = await DRIVERS[project.name](proxy.port);
      console.log(driver.version);
      await use(visitorWith(driver, host.port));
      await driver.quit();
      host.close();
      proxy.close();
    },
    { scope: "worker", timeout: 180_000 },
  ],
  /** One browser serves all of an engine's tests, and each starts as a first visit. */
  visitor: async ({ engine }, use, info) => {
    const { driver, home } = engine;
    await engine.open(`${home}course`);
    await driver.resize(1440, 900);
    await driver.run(() => [localStorage.clear(), sessionStorage.clear()].length);
    await driver.goto(home);
    await engine.sees(TERM, /\S/);
    await use(engine);
    if (info.status !== info.expectedStatus) writeFileSync(info.outputPath("failed.png"), await driver.screenshot());
  },
});

export { expect };
