import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { numberedRows, ods, odsCell, odsRow, xlsx } from "../support/catalogue.ts";
import { tempFolder } from "../support/folder.ts";
import { declaring, gzipBomb, pngBomb } from "./bombs.ts";
import { mebibyte, numbered, runCapped } from "./capped.ts";

const header = ["id", "title"];
const calc = (...rows: string[]) => ods({ s: [odsRow(header), ...rows] });
const down = (rows: number) => `table:number-rows-repeated="${rows}"`;
const across = (text: string) => odsCell(text, 'table:number-columns-repeated="16000"');
const small = () => xlsx({ s: [header, ["a", "b"]] });
const sharedCell = '<c t="s"><v>0</v></c>';
const longString = `<si><t>${"x".repeat(mebibyte)}</t></si>`;
const rowLimit = /more than [\d,]+ rows\. Raise the limit with --limit sheetRows=/;
const byteLimit = /holds more than .+ Raise the limit with --limit sheetBytes=/;

async function publish(sheet: string | Uint8Array, limit?: string, files = {}) {
  const folder = tempFolder({ sheet, ...files });
  const run = await runCapped(["collection", "sheet", "--out", "site", ...(limit ? ["--limit", limit] : [])], folder);
  return { ...run, isWritten: existsSync(join(folder, "site")) };
}

test.each<[string, () => string | Uint8Array, RegExp, string?]>([
  [
    "gigabytes of long rows",
    () => gzipBomb("id,title\n", `a,${"b".repeat(1021)}\n`, 4000),
    byteLimit,
    "sheetBytes=2000000",
  ],
  ["gigabytes of commas", () => gzipBomb("id,title\n", ",", 4000), /in row 2, the row is longer than 8 MiB/],
  ["a megabyte of commas", () => `id,title\n1,${",".repeat(mebibyte)}x\n`, /row 2 has more than 16,384 columns/],
  ["an XLSX file that unpacks to gigabytes", () => declaring(small(), 4e9), byteLimit],
  ["an XLSX file that understates its size", () => declaring(small(), 10), /damaged \(too many bytes/],
  [
    "one shared text in every row",
    () => xlsx({ s: [header, ...Array(9000).fill([1, sharedCell])] }, { strings: longString }),
    byteLimit,
    "sheetBytes=5000000",
  ],
  [
    "one shared text in every column",
    () => xlsx({ s: [header, Array(900).fill(sharedCell)] }, { strings: longString }),
    /row 2 is longer than 8 MiB/,
  ],
  [
    "empty shared texts",
    () => xlsx({ s: [header] }, { strings: "<si/>".repeat(100_000) }),
    byteLimit,
    "sheetBytes=1000000",
  ],
  [
    "merged cells without end",
    () => xlsx({ s: [header] }, { merges: Array.from({ length: 300_000 }, (_, at) => `A${at}:B${at}`) }),
    /too many merged cells and hyperlinks\. Raise the limit with --limit sheetBytes=/,
  ],
  ["XML that only nests", () => xlsx({ s: [header, ["<a>".repeat(100_000)]] }), /over 100 levels deep/],
  [
    "thousands of sheets",
    () => ods(Object.fromEntries(Array.from({ length: 5000 }, (_, at) => [at, []]))),
    /more than 1,000 sheets/,
  ],
  [
    "an ODS error repeated for billions of rows",
    () => calc(odsRow([odsCell("#N/A", 'calcext:value-type="error"')], down(9e9))),
    rowLimit,
  ],
  ["an ODS cell repeated down and across", () => calc(odsRow([across("x")], down(900_000))), byteLimit],
  [
    "an ODS cell of counted spaces",
    () => calc(odsRow(["1", odsCell('<text:s text:c="100"/>x'.repeat(50_000))])),
    /one cell is longer than 4 MiB/,
  ],
])("refuses %s", async (_, make, refusal, limit) => {
  expect(await publish(make(), limit)).toMatchObject({
    code: 2,
    said: expect.stringMatching(refusal),
    isWritten: false,
  });
});

test("a sheet with just as many rows as the limit is published, whatever blank lines it has", async () => {
  const sheet = numberedRows(200).replaceAll("\n", `\n,\n${"\n".repeat(1000)}`);
  expect(await publish(sheet, "sheetRows=200")).toMatchObject({ code: 0, said: expect.stringContaining("200 items") });
});

test("a row with a megabyte over its cells is published", async () => {
  const cell = numbered(30_000, (index) => `t${index};`);
  const { code, said } = await publish(`id,title,date,tags,license,location\n1,${Array(5).fill(cell)}\n`);
  expect(code).toBe(0);
  expect(said.length).toBeLessThan(20_000);
});

test("an image of 400 million pixels is not unpacked, and costs only itself", async () => {
  const images = { "huge.png": pngBomb(20_000), "large.png": pngBomb(2000) };
  const { code, said } = await publish("id,title,image\n1,a,huge.png\n2,b,large.png\n", undefined, images);
  expect(code).toBe(0);
  expect(said).toMatch(/huge\.png.*more than 270,000,000 pixels\. Raise the limit with --limit imagePixels=/s);
  expect(said).not.toContain("large.png");
});
