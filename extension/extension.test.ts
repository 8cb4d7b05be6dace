import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { axeViolations, sidewaysOverflow } from "../test/support/browser.ts";
import { extensionFolder, launchWithExtension } from "../test/support/extension.ts";
import { createGpg } from "../test/support/gpg.ts";
import { type Reply, redirect, startWeb } from "../test/support/web.ts";

let web: Awaited<ReturnType<typeof startWeb>>;
let browser: Awaited<ReturnType<typeof launchWithExtension>>;

beforeAll(async () => {
  web = await startWeb({}, { "uncertified.example": "self-signed" });
  browser = await launchWithExtension(web);
});
afterEach(() => expect(browser.problems).toEqual([]));
afterAll(async () => {
  await browser?.context.close();
  web?.close();
});

const patiently = { timeout: 30_000 };
const wellKnown = "/.well-known/security.txt";
const expiresIn = (days: number) => `Expires: ${new Date(Date.now() + days * 86_400_000).toISOString()}\n`;
const good = `Contact: mailto:security@example.org\nPolicy: https://example.org/policy\n${expiresIn(90)}`;
const home = { headers: { "content-type": "text/html", "set-cookie": "session=1; SameSite=None; Secure" }, body: "Hi" };

function publish(host: string, files: Record<string, Reply>) {
  for (const [path, reply] of Object.entries({ "/": home, ...files })) web.routes[`https://${host}${path}`] = reply;
  return `https://${host}/`;
}

const checksOf = (host: string) =>
  web.requests.filter(({ url }) => new URL(url).host === host && /\.(?:txt|json|asc)$/.test(url));
const badge = () => expect.poll(async () => (await browser.button()).badge, patiently);
const popupText = () => expect.poll(() => browser.popup.locator("main").innerText(), patiently);

test.each<[string, Record<string, Reply>, string, string, string]>([
  ["valid", { [wellKnown]: good }, "✓", "Valid security.txt", "security@example.org"],
  ["flawed", { [wellKnown]: `Contact: a@example.org\n${expiresIn(9)}` }, "!", "Flawed security.txt", "line 1"],
  [
    "expired",
    { [wellKnown]: `Contact: tel:+1-201-555-0123\n${expiresIn(-9)}` },
    "exp",
    "Expired security.txt",
    "ran out",
  ],
  ["absent", {}, "✕", "No security.txt", "contact page"],
  ["broken", { [wellKnown]: 503 }, "?", "security.txt is unreachable", "503"],
])("the %s site has its own sign and words", async (name, files, sign, words, detail) => {
  await browser.visit(publish(`${name}.example`, files));
  await badge().toBe(sign);
  expect((await browser.button()).title).toBe(`${name}.example: ${words}`);
  const text = await (await browser.click()).locator("main").innerText();
  expect(text).toContain(words);
  expect(text).toContain(detail);
});

test.each<[string, Record<string, Reply>, string, string]>([
  ["legacy", { "/security.txt": good }, "flawed", "The file is at /security.txt"],
  ["catch-all", { [wellKnown]: { ...home, body: "<!doctype html>" } }, "absent", "an HTML page"],
  ["looping", { [wellKnown]: redirect(wellKnown) }, "unreachable", "loop"],
  ["huge", { [wellKnown]: good + "#".repeat(2 ** 21) }, "flawed", "1 MiB"],
  ["unknown", {}, "unreachable", "unknown.example has no address in DNS"],
])("the %s site is told for what it is", async (name, files, state, detail) => {
  const { report } = await browser.ask(new URL(publish(`${name}.example`, files)).origin);
  expect(report.state).toBe(state);
  expect(report.document.findings.map(({ message }) => message).join()).toContain(detail);
});

test("a bad certificate is named, and is not taken for the absence that plain http reports", async () => {
  publish("uncertified.example", { [wellKnown]: good });
  web.routes["http://uncertified.example/"] = home;
  await browser.visit("http://uncertified.example/");
  await badge().toBe("TLS");
  await browser.click();
  await popupText().toMatch(/Bad certificate.*uncertified\.example is from no authority that the browser trusts/s);
});

test("a site is checked once, without its cookies, and again on request", async () => {
  const site = publish("cached.example", { [wellKnown]: good, "/next": home });
  await browser.visit(site);
  await badge().toBe("✓");
  await browser.visit(`${site}next`);
  await badge().toBe("✓");
  expect(checksOf("cached.example").map(({ url }) => new URL(url).pathname)).toEqual([wellKnown, "/security.txt"]);
  await browser.click();
  const popup = await browser.click();
  expect(checksOf("cached.example")).toHaveLength(5);
  expect(web.requests.find(({ url }) => url === `${site}next`)?.headers.cookie).toBe("session=1");
  expect(checksOf("cached.example").filter(({ headers }) => headers.cookie ?? headers.referer)).toEqual([]);

  publish("cached.example", { [wellKnown]: 404 });
  await popup.getByRole("button", { name: "Check again" }).click();
  await popupText().toContain("No security.txt");
  await browser.tab.bringToFront();
  await badge().toBe("✕");
});

test("with the switch on, nothing is fetched before a click", async () => {
  await browser.visit("about:blank");
  const popup = await browser.click();
  await popupText().toContain("No website here");
  await popup.getByRole("switch", { name: "Check only when I click" }).press("Space");
  onTestFinished(() => browser.popup.getByRole("switch").uncheck());

  await browser.visit(publish("unclicked.example", { [wellKnown]: good }));
  await browser.visit(publish("clicked.example", { [wellKnown]: good }));
  expect((await browser.button()).badge).toBe("");
  await browser.click();
  await popupText().toContain("Valid security.txt");
  expect(await popup.getByRole("switch").isChecked()).toBe(true);
  expect(checksOf("unclicked.example")).toEqual([]);
});

test("a redirect is followed within the site, and to another site only when asked", async () => {
  publish("www.moved.example", { [wellKnown]: good });
  await browser.visit(publish("moved.example", { [wellKnown]: redirect(`https://www.moved.example${wellKnown}`) }));
  await badge().toBe("✓");

  publish("parent.example", { [wellKnown]: good });
  await browser.visit(publish("child.example", { [wellKnown]: redirect(`https://parent.example${wellKnown}`) }));
  await badge().toBe("?");
  const popup = await browser.click();
  expect(checksOf("parent.example")).toEqual([]);
  await popup.getByRole("button", { name: "Fetch from parent.example" }).click();
  await popupText().toContain("child.example redirects to another host, parent.example");
});

test("signatures are verified, also after the background script has slept", async () => {
  const gpg = createGpg();
  onTestFinished(() => gpg.close());
  const key = gpg.newKey("security");
  const signed = (keyUrl: string) => gpg.sign(key, `${good}Encryption: ${keyUrl}\n`).toString();
  const session = await browser.context.newCDPSession(browser.popup);
  await session.send("ServiceWorker.enable");
  await session.send("ServiceWorker.stopAllWorkers");

  const tampered = signed("https://forged.example/key.asc").replace("security@", "thief@");
  await browser.visit(publish("forged.example", { [wellKnown]: tampered, "/key.asc": gpg.publicKey(key) }));
  await badge().toBe("!");
  await browser.click();
  await popupText().toContain("Its signature is bad");

  publish("keys.example", { "/key.asc": gpg.publicKey(key) });
  await browser.visit(publish("signed.example", { [wellKnown]: signed("https://keys.example/key.asc") }));
  const popup = await browser.click();
  await popupText().toContain("Signed, but not verified");
  expect(checksOf("keys.example")).toEqual([]);
  await popup.getByRole("button", { name: "Fetch from keys.example" }).click();
  await popupText().toContain(key.replace(/.{4}(?!$)/g, "$& "));
});

test("hostile fields in all four files stay text, and the popup is accessible in light and dark", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const script = "javascript:alert(1)";
  const fields = (names: string[]) => names.map((name) => `${name}: ${script}\n${name}: ${markup}\n`).join("");
  const site = publish("hostile.example", {
    [wellKnown]: `${fields(["Contact", "Policy", "Encryption", "Preferred-Languages", "Expires"])}Contact: https://example.org/${"a".repeat(400)}\n`,
    "/contributing.txt": fields(["Admin", "Bugs", "Open Source", "License", "Guidelines"]),
    "/.well-known/open-contributions.json": JSON.stringify({
      organization: { name: `Org ${markup}` },
      contacts: { opensource: { url: script } },
      projects: [{ name: markup }],
    }),
    "/.well-known/collections.json": JSON.stringify({
      domain: "hostile.example",
      collections: [{ id: "a", title: `Prints ${markup}`, manifestUrl: script }],
    }),
  });
  await browser.visit(site);
  const popup = await browser.click();
  for (let left = await popup.locator("details:not([open])").count(); left > 0; left--)
    await popup.locator("details:not([open]) > summary").first().press("Enter");
  const text = await popup.locator("main").innerText();
  for (const shown of [script, `Org ${markup}`, `Prints ${markup}`]) expect(text).toContain(shown);
  expect(await popup.locator("main img, a:not([href^='https://'])").count()).toBe(0);
  expect(await sidewaysOverflow(popup)).toBe(0);
  await popup.emulateMedia({ colorScheme: "dark" });
  expect(await axeViolations(popup, ["color-contrast", "link-in-text-block"])).toEqual([]);
  await popup.emulateMedia({ colorScheme: "light" });
  expect(await axeViolations(popup)).toEqual([]);
});

test("collections on another site are not faulted for being left unread", async () => {
  const manifestUrl = "https://store.example/collection.json";
  const discovery = { domain: "museum.example", collections: [{ id: "a", title: "Prints", manifestUrl }] };
  await browser.visit(
    publish("museum.example", { [wellKnown]: good, "/.well-known/collections.json": JSON.stringify(discovery) }),
  );
  const popup = await browser.click();
  expect(await popup.locator("summary", { hasText: "collections.json" }).innerText()).toContain("Valid");
  expect(checksOf("store.example")).toEqual([]);
  expect(await axeViolations(popup)).toEqual([]);
});

test("the zip is the folder, with OpenPGP.js unmodified and apart from our code", () => {
  const zipped = unzipSync(readFileSync(join(extensionFolder, "..", "doorplate-extension.zip")));
  const topLevel = new Set(Object.keys(zipped).map((path) => path.split("/")[0]));
  expect([...topLevel].sort()).toEqual(readdirSync(extensionFolder).sort());
  const original = readFileSync(new URL("../node_modules/openpgp/dist/openpgp.min.js", import.meta.url));
  expect(original.equals(zipped["openpgp.min.js"]!)).toBe(true);
  const textOf = (name: string) => new TextDecoder().decode(zipped[name]);
  expect(textOf("openpgp.LICENSE.txt")).toContain("LESSER GENERAL PUBLIC LICENSE");
  expect(textOf("openpgp.min.js")).toContain("Misformed armored text");
  expect(textOf("background.js")).not.toContain("Misformed armored text");
});
