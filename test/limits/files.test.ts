import { readFileSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { Report } from "../../src/index.ts";
import { manifestOf } from "../support/collections.ts";
import { descriptorWith } from "../support/descriptor.ts";
import { tempFolder } from "../support/folder.ts";
import { goodSecurityTxt, now } from "../support/samples.ts";
import { mebibyte, runCapped } from "./capped.ts";

const texts = ["security.txt", "contributing.txt"];
const jsons = ["open-contributions.json", "collection.json"];
const all = [...texts, ...jsons];
const clock = ["--now", now.toISOString()];
const folderOf = (names: string[], contents: string[]) =>
  tempFolder(Object.fromEntries(names.map((name, at) => [name, contents[at % contents.length] ?? ""])));

async function check(folder: string, names: string[], flags: string[] = []) {
  const { stdout } = await runCapped(["check", ...names, "--json", ...clock, ...flags], folder);
  return (JSON.parse(stdout) as Report).results.flatMap(({ documents }) => documents);
}

const refusedBy = (limit: string) => ({
  status: "invalid",
  findings: [{ help: expect.stringContaining(`Raise the limit with --limit ${limit}=`) }],
});

test("a file of the limit's size is read, and a byte more is not", async () => {
  const contents = [
    `${goodSecurityTxt}#`.padEnd(mebibyte - 1, "x"),
    "Admin: Web team\nBugs: bugs@example.org\n#".padEnd(mebibyte - 1, "x"),
    descriptorWith("/extensions", {}).padEnd(2 * mebibyte - 1),
    manifestOf().padEnd(2 * mebibyte - 1),
  ];
  const ending = (end: string) =>
    folderOf(
      all,
      contents.map((text) => text + end),
    );
  const flags = ["--limit", `jsonBytes=${2 * mebibyte}`];
  expect((await check(ending("\n"), all, flags)).map(({ status }) => status)).toEqual(all.map(() => "valid"));
  expect(await check(ending("\n\n"), all, flags)).toMatchObject(
    ["textBytes", "textBytes", "jsonBytes", "jsonBytes"].map(refusedBy),
  );
});

test("files of three gigabytes are neither checked nor fixed", async () => {
  const folder = folderOf(all, [""]);
  for (const name of all) truncateSync(join(folder, name), 3e9);
  expect(await check(folder, all)).toMatchObject(["textBytes", "textBytes", "jsonBytes", "jsonBytes"].map(refusedBy));
  const { code, said } = await runCapped(["fix", ...all, "--limit", "jsonBytes=1000000"], folder);
  expect([code, said.match(/--limit \w+Bytes=/g)?.length]).toEqual([1, 4]);
  for (const name of all) expect(statSync(join(folder, name)).size).toBe(3e9);
});

test("a file without an end is refused", async () => {
  expect(await check(".", ["/dev/zero"], ["--as", "security.txt"])).toMatchObject([refusedBy("textBytes")]);
});

test("JSON is read to 100 levels, and to a thousand when the limit is raised", async () => {
  const nested = (levels: number) => `{"extensions":${'{"a":'.repeat(levels - 1)}1${"}".repeat(levels)}`;
  const isRefused = async (levels: number, flags?: string[]) =>
    (await check(folderOf(jsons, [nested(levels)]), jsons, flags)).map(({ findings }) =>
      findings.some(({ help }) => help.includes("--limit jsonDepth=")),
    );
  expect(await isRefused(100)).toEqual([false, false]);
  expect(await isRefused(1_000_000)).toEqual([true, true]);
  expect(await isRefused(1000, ["--limit", "jsonDepth=1000"])).toEqual([false, false]);
  expect((await runCapped(["check", "-", "--limit", "jsonDepth=50000"])).said).toContain("goes up to 1,000");
});

test("a faulty megabyte on one line gives a short report, and is mended", async () => {
  const long = `www.example.org/${"a/".repeat(500_000)}`;
  const folder = folderOf(all, [
    `Contact: ${long}`,
    `Guidelines: ${long}`,
    JSON.stringify(JSON.parse(descriptorWith("/policies/contributing", long))),
    JSON.stringify(JSON.parse(manifestOf({ items: [{ id: 1, title: [long], url: long }] }))),
  ]);
  for (const command of [["check"], ["check", "--format", "sarif"], ["fix"]]) {
    const { code, said } = await runCapped([...command, ...all, ...clock], folder);
    expect([code, said.length < 200_000], command.join(" ")).toEqual([1, true]);
  }
  expect(readFileSync(join(folder, "security.txt"), "utf8").endsWith(`${long}\n`)).toBe(true);
});

describe("of a flood of findings a hundred a code are kept, and the rest counted", () => {
  const zeros = Array(1_000_000).fill(0);
  test.each([
    ["contributing.txt", "Bugs:\nx\n".repeat(20_000), 20_000],
    ["open-contributions.json", JSON.stringify({ spec_version: "1.0", projects: zeros }), 1_000_000],
    ["collection.json", JSON.stringify({ id: "a", title: "A", items: zeros }), 1_000_000],
  ])("%s", async (name, content, total) => {
    const folder = folderOf([name], [content]);
    const [document] = await check(folder, [name]);
    expect(Object.values(document?.omitted ?? {})).toContain(total - 100);
  });

  test("security.txt, whose report says how to see more", async () => {
    const folder = tempFolder({ "security.txt": goodSecurityTxt + "x\n".repeat(500_000) });
    expect((await runCapped(["check", "security.txt"], folder)).said).toMatch(/499,900 more.*--limit findingsPerCode=/);
  });
});

test.each([
  ["security.txt", goodSecurityTxt + "x\n".repeat(500_000), "500,000"],
  ["contributing.txt", `Admin: Web team\n${"Bugs:\nx\n".repeat(130_000)}`, "130,000"],
])("a megabyte of faulty lines in %s is mended", async (name, content, changes) => {
  const { said } = await runCapped(["fix", name, ...clock], tempFolder({ [name]: content }));
  expect(said).toContain(`made ${changes} changes`);
});
