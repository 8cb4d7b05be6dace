import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import iconv from "iconv-lite";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import {
  button,
  choose,
  downloaded,
  expectAccessible,
  field,
  link,
  startStaticHost,
  textOf,
  visit,
} from "../../../test/support/app.ts";
import { launchBrowser } from "../../../test/support/browser.ts";
import { runCli } from "../../../test/support/cli.ts";
import { fullDescriptor } from "../../../test/support/descriptor.ts";
import { tempFolder } from "../../../test/support/folder.ts";
import { goodSecurityTxt, now } from "../../../test/support/samples.ts";
import { unclear } from "../../../test/support/saved-as.ts";

let browser: Browser;
let host: Awaited<ReturnType<typeof startStaticHost>>;
beforeAll(async () => {
  [browser, host] = await Promise.all([launchBrowser(), startStaticHost()]);
});
afterAll(() => Promise.all([browser.close(), host.close()]));

const preview = (page: Page) => page.getByRole("region", { name: "Preview" });

async function turnTo(page: Page, format: string) {
  await link(page.getByRole("navigation", { name: "Files" }), format).click();
  await page.getByLabel(`Publish ${format}`).waitFor();
}

async function allFiles(page: Page) {
  const entries = Object.entries(unzipSync((await downloaded(button(page, "All files"))).bytes));
  return Object.fromEntries(entries.map(([path, bytes]) => [path, strFromU8(bytes)]));
}

test("the four forms give the very files that doorplate build makes from their config", async () => {
  const { page } = await visit(browser, `${host.url}#/create?domain=example.org`);
  await field(page, "Organisation").fill("Example Museum");
  await field(page, "Contact").fill("security@example.org\n/report");
  await field(page, "Languages").fill("english");
  await textOf(page.locator(".field:has([aria-invalid=true])")).toMatch(/^Languages.*english/);
  expect(await button(page, "Download").count()).toBe(0);
  await field(page, "Languages").fill("en");
  await textOf(preview(page)).toContain("Contact: https://example.org/report");
  await textOf(preview(page)).toContain("served at https://example.org/.well-known/security.txt");

  await turnTo(page, "contributing.txt");
  await field(page, "Bugs").fill("bugs@example.org");
  await textOf(preview(page)).toContain("Admin: Example Museum");

  await turnTo(page, "open-contributions");
  for (const name of ["Wrong one", "Heritage Network"]) {
    await button(page, "Add a relationship").click();
    await page.locator("select:focus").selectOption("member_of");
    await field(page, "Name").last().fill(name);
  }
  await button(page, "Remove this relationship").first().click();
  expect(await field(page, "Name").inputValue()).toBe("Heritage Network");
  await textOf(preview(page)).toContain('no "kind"');
  await expectAccessible(page);
  await field(page, "Kind").selectOption("organization");

  await turnTo(page, "collections");
  await button(page, "Add a collection").click();
  expect(await button(page, "All files").isDisabled()).toBe(true);
  await field(page, "Title").fill("Harbour views");
  await field(page, "Id").fill("harbour");
  await field(page, "Manifest").fill("https://example.org/harbour/collection.json");
  await textOf(preview(page).getByRole("status")).toContain("Valid");

  await page.reload();
  const files = await allFiles(page);
  expect(JSON.parse(files[".well-known/open-contributions.json"]!).relationships).toEqual([
    { type: "member_of", target: { name: "Heritage Network", kind: "organization" } },
  ]);
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining([".well-known/security.txt", "contributing.txt", ".well-known/collections.json"]),
  );
  const cwd = tempFolder({ "doorplate.yaml": (await downloaded(button(page, "doorplate.yaml"))).text });
  expect(await runCli(["build", "--now", now.toISOString()], { cwd })).toMatchObject({ code: 0 });
  for (const [path, text] of Object.entries(files)) expect(readFileSync(join(cwd, "public", path), "utf8")).toBe(text);
});

test("starting from existing files loses no unknown member", async () => {
  const descriptor = { ...fullDescriptor(), x_top: { deep: [1, null], empty: "" } };
  Object.assign(descriptor.organization!, { x_motto: "Open" });
  Object.assign(descriptor.projects![0]!.repository!, { x_mirror: [] });
  const entry = { id: "maps", title: "Maps", type: "dataset", url: "https://example.org/maps.json", x_size: 4 };
  const { page } = await visit(browser, `${host.url}#/create`);
  await choose(page, "Start from a file", {
    "security.txt": `# Ours\n${goodSecurityTxt}X-Team: Blue\n`,
    "contributing.txt": Buffer.from("Admin: Zoë\nBugs: bugs@example.org\nChat: https://example.org/chat\n", "latin1"),
    "descriptor.json": JSON.stringify(descriptor),
    "collections.json": JSON.stringify({
      version: "1",
      publisher: "example.org",
      x_note: "Ours",
      collections: [entry],
    }),
  });
  await textOf(page.locator(".notice")).toMatch(/Started from.*read as Windows-1252/);
  expect(await field(page, "Domain").inputValue()).toBe("example.org");
  await turnTo(page, "open-contributions");
  await field(page, "Name").first().fill("Map viewer");
  descriptor.projects![0]!.name = "Map viewer";

  const files = await allFiles(page);
  expect(files[".well-known/security.txt"]).toMatch(/^# Ours\n[\s\S]*\nX-Team: Blue\n/);
  expect(files["contributing.txt"]).toBe("Admin: Zoë\nBugs: bugs@example.org\nChat: https://example.org/chat\n");
  const { generated_at, ...kept } = descriptor;
  expect(JSON.parse(files[".well-known/open-contributions.json"]!)).toMatchObject(kept);
  expect(JSON.parse(files[".well-known/collections.json"]!)).toMatchObject({ x_note: "Ours", collections: [entry] });
});

test("a file that cannot be used leaves the work alone, and clearing can be undone", async () => {
  const { page } = await visit(browser, `${host.url}#/create`);
  await choose(page, "Start from a file", {
    "doorplate.yaml": Buffer.from("# Zoë\ndomain: example.org\nsecurity: { contact: /report }\n", "latin1"),
  });
  await textOf(page.locator(".notice")).toContain("doorplate.yaml: The file is not UTF-8");
  await textOf(preview(page)).toContain("Contact: https://example.org/report");
  for (const [files, refusal] of [
    [{ "doorplate.yaml": "securty: {}" }, "doorplate.yaml:1:1"],
    [{ "open-contributions.json": "[" }, "not a JSON object"],
    [{ "security.txt": "\n" }, "security.txt is empty"],
    [{ "notes.txt": "Buy milk" }, "none of the four files"],
  ] as const) {
    await choose(page, "Start from a file", files);
    await textOf(page.locator(".notice")).toContain(refusal);
  }
  const legacy = { "security.txt": iconv.encode(`# ${unclear.text}\n${goodSecurityTxt}`, unclear.encoding) };
  await choose(page, "Start from a file", legacy);
  await button(page, "None of these").click();
  await textOf(page.locator(".notice")).toContain("security.txt was not opened");
  await button(page, "Start from the live site").click();
  await textOf(page.locator(".notice")).toContain("needs a doorplate server");
  await button(page, "Clear all").click();
  await textOf(preview(page)).toContain("will appear here");
  await button(page, "Undo").click();
  expect(await field(page, "Contact").inputValue()).toBe("/report");

  await choose(page, "Start from a file", legacy);
  await page.getByLabel("Which of these").selectOption("windows-1252");
  await button(page, "Read it so").click();
  await textOf(preview(page)).toContain("# Koèevje");

  await link(page, "Check").first().click();
  await page.goto(`${host.url}#/create?domain=other.example`);
  await textOf(page.locator(".notice")).toContain("The forms were for example.org, and start afresh for other.example");
  expect(await field(page, "Contact").inputValue()).toBe("");
  await button(page, "Undo").click();
  await textOf(preview(page)).toContain("# Koèevje");
});
