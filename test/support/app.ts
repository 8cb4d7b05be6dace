import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import mime from "mime";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { axeViolations, openPage, phone, sidewaysOverflow } from "./browser.ts";
import { now } from "./samples.ts";
import { listen } from "./web.ts";

export const appFolder = fileURLToPath(new URL("../../dist/app/", import.meta.url));

/** Serves the built app as a host with no API would: under a sub-path, with no header but the type. */
export async function startStaticHost() {
  const base = "/tools/doorplate/";
  const server = createServer(({ url = "" }, response) => {
    const file = appFolder + (url.slice(base.length) || "index.html");
    if (!url.startsWith(base) || !existsSync(file)) response.writeHead(404).end("Not found");
    else response.writeHead(200, { "content-type": mime.getType(file) ?? "" }).end(readFileSync(file));
  });
  return { url: `http://127.0.0.1:${await listen(server)}${base}`, close: () => server.close().closeAllConnections() };
}

/** A page whose clock stands at the samples' `now`. `expectClean` fails on any error, policy violation or request beyond loopback. */
export async function appPage(browser: Browser, options?: BrowserContextOptions) {
  const { page, blocked, problems, close } = await openPage(browser, { reducedMotion: "reduce", ...options });
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.clock.setFixedTime(now);
  const expectClean = () =>
    expect({ blocked: blocked.splice(0), problems: problems.splice(0) }).toEqual({ blocked: [], problems: [] });
  return { page, requests, close, expectClean };
}

/** Opens the app in an `appPage` of this test's own. */
export async function visit(browser: Browser, url: string, options?: BrowserContextOptions) {
  const { page, requests, close, expectClean } = await appPage(browser, options);
  onTestFinished(() => close().then(expectClean));
  await page.goto(url);
  return { page, requests };
}

export const button = (within: Page | Locator, name: string) => within.getByRole("button", { name });
export const link = (within: Page | Locator, name: string) => within.getByRole("link", { name });
export const field = (within: Page | Locator, label: string) => within.getByLabel(label, { exact: true });

/** Waits for what a locator shows: `await textOf(locator).toContain("…")`. */
export const textOf = (locator: Locator) =>
  expect.poll(async () => (await locator.allTextContents()).join("\n"), { timeout: 30_000, interval: 25 });

export async function downloaded(control: Locator) {
  const [download] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

export const choose = (page: Page, label: string, files: Record<string, string | Buffer>) =>
  page
    .getByLabel(label)
    .setInputFiles(
      Object.entries(files).map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) })),
    );

/** The rules whose verdict can change with the colours, the sizes, or a label that a narrow page hides. */
const rulesOfLooks = [
  ...["color-contrast", "link-in-text-block", "target-size", "scrollable-region-focusable"],
  ...["link-name", "button-name", "label", "select-name", "empty-heading", "heading-order", "page-has-heading-one"],
];

/** Holds the page as it stands to axe, at 360 px and dark, then wide and light. */
export async function expectAccessible(page: Page) {
  const wide = page.viewportSize()!;
  for (const [viewport, colorScheme, rules] of [
    [phone.viewport, "dark", rulesOfLooks],
    [wide, "light", undefined],
  ] as const) {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    expect(await axeViolations(page, rules), `${page.url()} ${colorScheme}`).toEqual([]);
    expect(await sidewaysOverflow(page), `${page.url()} ${viewport.width} px`).toBe(0);
  }
}
