// The driver for WebKitGTK, which needs a display. `visitor.ts` says what a driver does.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { expect } from "@playwright/test";
import { Builder, Key } from "selenium-webdriver";
import { freePort } from "./servers.ts";

const START_MILLISECONDS = 45_000;
const KEYS = { Control: Key.CONTROL, Enter: Key.ENTER, Escape: Key.ESCAPE, Backspace: Key.BACK_SPACE };

async function connect(address, proxy) {
  await expect(() => fetch(`${address}/status`)).toPass({ timeout: 60_000 });
  return new Builder()
    .disableEnvironmentOverrides()
    .usingServer(address)
    .withCapabilities({
      browserName: "MiniBrowser",
      proxy: { proxyType: "manual", httpProxy: proxy, sslProxy: proxy, noProxy: ["localhost", "127.0.0.1"] },
    })
    .build();
}

/** Now and then the driver never answers the request for a browser, so it is started afresh. */
async function start(proxy, tries = 3) {
  const port = await freePort();
  const display = ["-a", "-s", "-screen 0 1600x1200x24 -noreset"];
  // In a process group of its own, so that the display and the browser end with it.
  const server = spawn("xvfb-run", [...display, "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  await once(server, "spawn");
  function stop() {
    process.off("exit", stop);
    if (server.exitCode === null) process.kill(-server.pid);
  }
  process.on("exit", stop);
  const patience = setTimeout(START_MILLISECONDS, undefined, { ref: false });
  const browser = await Promise.race([connect(`http://127.0.0.1:${port}`, proxy), patience]);
  if (browser) return { browser, stop };
  stop();
  if (tries === 1) throw new Error("WebKit did not start. `.ci/browsers` installs it.");
  console.log("WebKit did not start. Trying again.");
  return start(proxy, tries - 1);
}

export async function webkit(proxyPort) {
  const { browser, stop } = await start(`127.0.0.1:${proxyPort}`);
  const run = (script, ...args) => browser.executeScript(script, ...args);
  return {
    version: `WebKitGTK ${(await browser.getCapabilities()).getBrowserVersion()}`,
    goto: (address) => browser.get(address),
    enterFrame: () => browser.switchTo().frame(0),
    run,
    click: async (find, ...args) => (await run(find, ...args)).click(),
    type: (text) => browser.actions().sendKeys(text).perform(),
    press(...names) {
      const keys = names.map((name) => KEYS[name] ?? name);
      const actions = browser.actions();
      for (const key of keys) actions.keyDown(key);
      for (const key of keys.toReversed()) actions.keyUp(key);
      return actions.perform();
    },
    async resize(width, height) {
      const [across, down] = await run(() => [outerWidth - innerWidth, outerHeight - innerHeight]);
      await browser
        .manage()
        .window()
        .setRect({ width: width + across, height: height + down });
    },
    screenshot: async () => Buffer.from(await browser.takeScreenshot(), "base64"),
    async quit() {
      await browser.quit();
      stop();
    },
  };
}
