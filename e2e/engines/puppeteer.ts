// The drivers for Chromium and Firefox. `visitor.ts` says what a driver does.
import puppeteer from "puppeteer-core";
import { launchOptions } from "../browser.ts";

async function drive(options) {
  const browser = await puppeteer.launch({ ...options, timeout: 120_000 });
  const page = await browser.newPage();
  let frame = page;
  return {
    version: await browser.version(),
    async goto(address) {
      frame = page;
      await page.goto(address);
    },
    async enterFrame() {
      frame = await (await page.$("iframe")).contentFrame();
    },
    run: (script, ...args) => frame.evaluate(script, ...args),
    click: async (find, ...args) => (await frame.evaluateHandle(find, ...args)).click(),
    type: (text) => page.keyboard.type(text),
    async press(...keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },
    resize: (width, height) => page.setViewport({ width, height }),
    screenshot: async () => Buffer.from(await page.screenshot()),
    quit: () => browser.close(),
  };
}

export async function chromium(proxyPort) {
  const { executablePath, args } = await launchOptions();
  return drive({
    executablePath,
    headless: "shell",
    // As under Playwright: Chromium's sandbox does not start for root.
    args: [...args, "--no-sandbox", `--proxy-server=127.0.0.1:${proxyPort}`],
  });
}

export function firefox(proxyPort) {
  return drive({
    browser: "firefox",
    executablePath: process.env.BETASTEP_FIREFOX ?? "/usr/bin/firefox-esr",
    extraPrefsFirefox: {
      "network.proxy.type": 1,
      "network.proxy.http": "127.0.0.1",
      "network.proxy.http_port": proxyPort,
      "network.proxy.ssl": "127.0.0.1",
      "network.proxy.ssl_port": proxyPort,
      "network.proxy.failover_direct": false,
      "network.proxy.allow_bypass": false,
      "network.trr.mode": 5,
    },
  });
}
