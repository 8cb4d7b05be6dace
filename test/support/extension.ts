import { hash, X509Certificate } from "node:crypto";
import { fileURLToPath } from "node:url";
import { chromium, type Page } from "playwright-core";
import type { SecurityReport } from "../../extension/site-report.ts";
import { launchOptions, problemsIn } from "./browser.ts";

export const extensionFolder = fileURLToPath(new URL("../../dist/extension", import.meta.url));

/** Chromium with the built extension. Every *.example host is the test's own web, and no other name resolves. */
export async function launchWithExtension(web: { port: number; plainPort: number; network: { ca: string } }) {
  const hosts = [
    "MAP unknown.example ~NOTFOUND",
    `MAP *.example:443 127.0.0.1:${web.port}`,
    `MAP *.example:80 127.0.0.1:${web.plainPort}`,
    "MAP * ~NOTFOUND",
    "EXCLUDE 127.0.0.1",
  ];
  const authorityKey = new X509Certificate(web.network.ca).publicKey.export({ type: "spki", format: "der" });
  const context = await chromium.launchPersistentContext("", {
    ...launchOptions([
      `--host-resolver-rules=${hosts.join(", ")}`,
      `--ignore-certificate-errors-spki-list=${hash("sha256", authorityKey, "base64")}`,
      // Google Chrome no longer takes --load-extension.
      "--enable-unsafe-extension-debugging",
    ]),
    ignoreDefaultArgs: ["--disable-extensions"],
    viewport: { width: 360, height: 600 },
    locale: "en-GB",
    reducedMotion: "reduce",
  });
  const problems = problemsIn(context);
  const session = await context.browser()!.newBrowserCDPSession();
  const { id } = await session.send("Extensions.loadUnpacked", { path: extensionFolder });
  const popup = await context.newPage();
  await popup.goto(`chrome-extension://${id}/popup.html`);
  /** What the background script tells the popup of a site. */
  const ask = (origin: string) =>
    popup.evaluate<{ report: SecurityReport }>(
      `chrome.runtime.sendMessage(${JSON.stringify({ about: "security", origin })})`,
    );
  // The background script answers once it is installed and listening.
  await ask("https://unknown.example");
  const tab = await context.newPage();

  return {
    context,
    problems,
    popup,
    tab,
    ask,
    async visit(url: string) {
      await tab.bringToFront();
      await tab.goto(url).catch(() => tab.locator("body.neterror, body.ssl").waitFor());
    },
    /** The toolbar button of the tab in front. */
    button: () =>
      popup.evaluate<{ badge: string; title: string; colour: number[] }>(`(async () => {
        const [{ id: tabId }] = await chrome.tabs.query({ active: true, currentWindow: true });
        return {
          badge: await chrome.action.getBadgeText({ tabId }),
          title: await chrome.action.getTitle({ tabId }),
          colour: await chrome.action.getBadgeBackgroundColor({ tabId }),
        };
      })()`),
    /** No tool can press a toolbar button, so the popup's page is loaded behind the tab that it is about. */
    async click(): Promise<Page> {
      await tab.bringToFront();
      await popup.reload();
      await popup.locator("main h2").first().waitFor();
      await popup.bringToFront();
      await popup.locator("[aria-busy=true]").waitFor({ state: "detached" });
      return popup;
    },
  };
}
