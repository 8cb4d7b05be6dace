import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { AxeBuilder } from "@axe-core/playwright";
import { type Browser, type BrowserContext, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { findChromium } from "./chromium.ts";

export const phone = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

const disabledFeatures = [
  // Two hidden pages for the address bar of every window, which cost more than most tests do.
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"],
  // A process that is started in case the next page needs one.
  "SpareRendererForSitePerProcess",
  // Chromium reads only the last such list, so these repeat what matters of Playwright's own.
  ...["DestroyProfileOnBrowserClose", "HttpsUpgrades", "MediaRouter", "OptimizationHints", "PaintHolding", "Translate"],
  ...["AimEnabled", "LensOverlay", "NetworkTimeServiceQuerying", "PreconnectToSearch"],
  ...["AvoidCorsURLLoaderRestartOnRedirect", "HttpsFirstBalancedModeAutoEnable"],
];

/** For `launch` and `launchPersistentContext`. No name resolves, so even a request that no route sees stays here. */
export function launchOptions(args: string[] = []) {
  return {
    executablePath: findChromium(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--no-proxy-server",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      // Starting a process for each site is most of what a visit costs.
      "--disable-site-isolation-trials",
      "--renderer-process-limit=1",
      // No page lives long enough to repay the optimising compilers.
      "--js-flags=--no-opt --no-maglev",
      `--disable-features=${disabledFeatures.join(",")}`,
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
      ...args,
    ],
  };
}

export const launchBrowser = (args: string[] = []) => chromium.launch(launchOptions(args));

// A pattern, not a function: Playwright then lets loopback requests pass without a round trip to the test.
const notLoopback = /^(?:https?|wss?):\/\/(?!(?:127\.0\.0\.1|localhost)(?::\d+)?\/)/;

/** A list that fills with uncaught errors, Content-Security-Policy violations and dialogs. */
export function problemsIn(context: BrowserContext) {
  const problems: string[] = [];
  context.on("weberror", (error) => problems.push(String(error.error())));
  context.on("console", (message) => {
    if (/Content.Security.Policy/i.test(message.text())) problems.push(message.text());
  });
  context.on("dialog", (dialog) => {
    problems.push(`dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  return problems;
}

/** Blocks every request that is not to loopback, and lists it in `blocked`. */
async function watch(context: BrowserContext) {
  const blocked: string[] = [];
  await context.route(notLoopback, (route) => {
    blocked.push(route.request().url());
    return route.abort("blockedbyclient");
  });
  return { blocked, problems: problemsIn(context) };
}

/** A watched page in a context of its own. */
export async function openPage(browser: Browser, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, locale: "en-GB", ...options });
  const watched = await watch(context);
  return { page: await context.newPage(), ...watched, close: () => context.close() };
}

const axePath = createRequire(import.meta.resolve("@axe-core/playwright")).resolve("axe-core/axe.min.js");

/** What axe finds, best practices included, one line a fault. Expect `[]`. */
export async function axeViolations(page: Page, runOnly?: string[]) {
  // Left to itself, the builder would load axe's long source twice for every look.
  for (const frame of page.frames())
    if (await frame.evaluate("!window.axe")) await frame.evaluate(readFileSync(axePath, "utf8"));
  // The legacy mode gives the same result without opening a second page.
  const { violations } = await new AxeBuilder({ page, axeSource: "0" })
    .setLegacyMode()
    .options({ runOnly, resultTypes: ["violations"], preload: false, rules: { "target-size": { enabled: true } } })
    .analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
}

/** How many pixels the page is wider than its window. Expect 0. */
export async function sidewaysOverflow(page: Page) {
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  return Math.max(0, width - (page.viewportSize()?.width ?? 0));
}
