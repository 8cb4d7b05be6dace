import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { tempFolder } from "../support/folder.ts";
import { mebibyte, numbered, runCapped } from "./capped.ts";

const start = "domain: example.org\norganization: { name: Museum }\nopenContributions:\n  extensions:\n";
const laughs = (first: string) =>
  `    a0: &a0 ${first}\n${numbered(20, (at) => `    a${at + 1}: &a${at + 1} [${Array(9).fill(`*a${at}`)}]\n`)}`;

async function build(rest: string) {
  const folder = tempFolder({ "doorplate.yaml": start + rest });
  return { ...(await runCapped(["build", "--out", "site"], folder)), files: readdirSync(folder) };
}

test.each([
  ["aliases that multiply", laughs("[x]"), /Excessive alias count.*aliases that repeat each other/s],
  [
    "a long text with many aliases",
    `    a: &a ${"x".repeat(100_000)}\n    b: [${Array(4000).fill("*a")}]`,
    /stands for more than 64 MiB/,
  ],
  ["an alias inside its own anchor", "    a: &a { b: *a }", /over 100 levels deep/],
  [
    "aliases by the thousand",
    `    a: [${numbered(40_000, (at) => `&a${at} x,*a${at},`)}]`,
    /over 5,000 anchors and aliases/,
  ],
  ["a megabyte of brackets", `    a: ${"[".repeat(mebibyte)}`, /over 100 levels deep/],
  ["a megabyte of dashes", `    a:\n      ${"- ".repeat(mebibyte / 2)}x`, /over 100 levels deep/],
  ["millions of values", `    a: [${"1,".repeat(4_000_000)}]`, /over 2,000,000 YAML tokens/],
  ["unknown keys by the thousand", numbered(3000, (at) => `k${at}: 1\n`), /has 3,000 mistakes.*and 2980 more/s],
  ["too many bytes", "#".repeat(17 * mebibyte), /over 16 MiB/],
])("refuses %s", async (_, rest, refusal) => {
  expect(await build(rest)).toMatchObject({ code: 2, said: expect.stringMatching(refusal), files: ["doorplate.yaml"] });
});

test("a list in the place of a key gets no warning from Node", async () => {
  expect((await build("[a, b]: 1")).said).toMatch(/^doorplate: (?!.*\(node:)/s);
});

test("a megabyte on one line, ninety levels deep and with an alias, is built", async () => {
  const rest = `    example.org/a: &a ${"[".repeat(90)}${"word ".repeat(mebibyte / 5)}${"]".repeat(90)}\n    example.org/b: *a\n`;
  expect(await build(rest)).toMatchObject({ code: 0, files: ["doorplate.yaml", "site"] });
});
