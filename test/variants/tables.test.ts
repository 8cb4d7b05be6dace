import { existsSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { type BadLine, readList } from "../../src/crawl/list/read-list.ts";
import { desk, published } from "../support/catalogue.ts";
import { tempFolder } from "../support/folder.ts";
import { encodings, layouts, type Saving, unclear } from "../support/saved-as.ts";

const inHeader = (change: (header: string) => string) => (text: string) => text.replace(/^.*/, change);

/** For a table with commas between its cells, and none in them. */
const tables: Saving[] = [
  ...encodings,
  ...layouts,
  ["the end-of-file mark of DOS", (text) => `${text}\x1a`],
  ["semicolons", (text) => text.replaceAll(",", ";")],
  ["tabs", (text) => text.replaceAll(",", "\t")],
  ["bars", (text) => text.replaceAll(",", "|")],
  ["a sep= line", (text) => `sep=;\n${text.replaceAll(",", ";")}`],
  ["Excel's Unicode Text", (text) => iconv.encode(text.replaceAll(",", "\t"), "utf-16le", { addBOM: true })],
  ["every cell in quotes", (text) => text.replace(/[^,\n]+/g, '"$&"')],
  ["spaces around cells", (text) => text.replaceAll(",", " , ")],
  ["no-break spaces around cells", (text) => text.replaceAll(",", "\xa0,\xa0")],
  ["a separator after each row", (text) => text.replaceAll("\n", ",\n")],
  ["an empty first column", (text) => text.replace(/^(?=.)/gm, ",")],
  ["rows of separators alone", (text) => text.replaceAll("\n", "\n,,,\n")],
  ["a header in capitals", inHeader((header) => header.toUpperCase())],
  ["title rows", (text) => `Overview 2026,,,\nExported on 23 June,,,\n,,,\n${text}`],
  ["a Markdown fence", (text) => `\`\`\`csv\n${text}\`\`\`\n`],
  ["two exports joined", (text) => text.replace(/^(.*\n)(.*\n)/, "$1$2\ufeff$1")],
];

describe("a spreadsheet", () => {
  const clean = `Id,Title,Date,Latitude,Longitude
A1,Société générale de Zürich,1923-04-15,52.37,4.89
A2,Gemälde aus Köln und Málaga,1931-11-23,51.5,-3.61
`;
  const expected = [
    ["A1", "Société générale de Zürich", [1923, 1923], 52.37, 4.89],
    ["A2", "Gemälde aus Köln und Málaga", [1931, 1931], 51.5, -3.61],
  ];
  const dates = (to: string): Saving => [`dates as ${to}`, (text) => text.replace(/(\d{4})-(\d\d)-(\d\d)/g, to)];

  test.each<Saving>([
    ...tables,
    ...["$3/$2/$1", "$2/$3/$1", "$3.$2.$1", "$1/$2/$3", "$3 Nov $1", "$1-$2-$3 00:00:00", "$1年$2月$3日"].map(dates),
    ["decimal commas", (text) => text.replaceAll(",", ";").replaceAll(".", ",")],
    ["a typographic minus", (text) => text.replace("-3.61", "−3.61")],
    ["exponents", (text) => text.replace("52.37", "5.237E+01")],
    ["full-width digits", (text) => text.replace("52.37", "５２．３７")],
    ["a row of totals", (text) => `${text}Total,,,103.87,1.28\n`],
  ])("with %s gives the same items", async (_, save) => {
    const { manifest, report } = await published({ "sheet.csv": save(clean) });
    const items = manifest().items.map(({ id, title, extensions, lat, lon }) => {
      return [id, title, extensions?.["doorplate:item"]?.years, lat, lon];
    });
    expect(items).toEqual(expected);
    expect(report.problems.filter(({ severity }) => severity === "warning")).toEqual([]);
  });

  test("keeps a work that is called Total", async () => {
    const { records } = await published({ "sheet.csv": "Title,Year\nQuay,1923\nTotal,1990\n" });
    expect(records.map(({ title }) => title)).toEqual(["Quay", "Total"]);
  });

  test("with day numbers for dates is told so", async () => {
    const { report } = await published({ "sheet.csv": "Id,Title,Date\nA1,Quay,11650\nA2,Crane,18265\n" });
    expect(report.problems.map(({ message }) => message)).toEqual([expect.stringContaining("day numbers")]);
  });

  test("in an unclear code page is published only once it is named", async () => {
    const site = desk({ "sheet.csv": iconv.encode(`Id,Title\nA1,${unclear.text}\n`, unclear.encoding) });
    await expect(site.publish()).rejects.toThrow(/code page is unclear.*--encoding/);
    expect(existsSync(site.out)).toBe(false);
    await site.publish({ encoding: unclear.encoding });
    expect(site.records()[0]!.title).toBe(unclear.text);
  });
});

describe("a list of domains", () => {
  const clean = "Rank,Domain,Owner\n1,a.example,Société générale de Zürich\n2,bücher.example,Gemälde aus Köln\n";

  async function read(content: string | Uint8Array, encoding?: string) {
    const bad: BadLine[] = [];
    const domains: string[] = [];
    const options = { encoding, onBadLine: (line: BadLine) => bad.push(line) };
    for await (const seeds of readList(join(tempFolder({ list: content }), "list"), options))
      domains.push(...seeds.map(({ domain }) => domain));
    return { domains, bad };
  }

  test.each(tables)("with %s gives the same sites", async (_, save) => {
    expect((await read(save(clean))).domains).toEqual(["a.example", "xn--bcher-kva.example"]);
  });

  test("in an unclear code page loses only the names that depend on it, and says so", async () => {
    const bytes = iconv.encode(`a.example\n${unclear.text}.example\n`, unclear.encoding);
    const { domains, bad } = await read(bytes);
    expect([domains, bad]).toMatchObject([
      ["a.example"],
      [{ line: 2, problem: expect.stringContaining("--encoding") }],
    ]);
    expect((await read(bytes, unclear.encoding)).domains[1]).toBe(new URL(`https://${unclear.text}.example`).host);
  });
});
