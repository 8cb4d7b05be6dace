import { describe, expect, test } from "vitest";
import { jpeg, ods, odsCell, odsRow, published, xlsx } from "../../../test/support/catalogue.ts";

const header = ["id", "title", "date"];
const rowsOf = (cells: string[]) => [header, ...cells.map((cell, at) => [`i${at}`, "T", cell])];
const excel = (format: string | number, values: string[], options = {}) =>
  xlsx({ A: rowsOf(values.map((value) => `<c s="1">${value}</c>`)) }, { formats: [format], ...options });
const calc = (...cells: string[]) => ods({ A: rowsOf(cells).map((row) => odsRow(row)) });
const day = (shown: string, iso: string, more = "") =>
  odsCell(shown, `office:value-type="date" office:date-value="${iso}" ${more}`);

test.each<[string, Uint8Array, string | undefined]>([
  ["XLSX: a day without a year", excel(16, ["<v>46085</v>"]), "4 March"],
  ["ODS: a day without a year", calc(day("4-Mar", "2026-03-04")), "4 March"],
  ["ODS: a month", calc(day("Apr-21", "1921-04-01")), "1921-04"],
  ["XLSX: an empty cell that is looked up", excel(14, ["<f>Z9</f><v>0</v>"]), undefined],
  ["ODS: an empty cell that is looked up", calc(day("30/12/99", "1899-12-30", 'table:formula="of:=[.Z9]"')), undefined],
  ["XLSX: January 1900 from LibreOffice", excel(14, ["<v>2</v>"], { program: "Calc" }), "1900-01-01"],
  ["XLSX: a unit behind a grouped number", excel("#,##0.0# &quot;cm&quot;", ["<v>1234.5</v>"]), "1234.5 cm"],
  ["XLSX: a unit behind General", excel("General&quot; kg&quot;", ["<v>2.25</v>"]), "2.25 kg"],
  ["XLSX: a currency", excel("[$€-413]\\ #,##0.00;[Red]0", ["<v>12.5</v>"]), "€ 12.50"],
  ["XLSX: a number that is shown in thousands", excel("0,&quot;k&quot;", ["<v>5000</v>"]), "5000"],
])("%s", async (_, book, date) => {
  expect((await published({ book })).records[0]!.date).toBe(date);
});

test.each([
  ["XLSX", excel(14, ["<v>40272</v>", "<v>1950</v>", "<v>1951</v>"])],
  ["ODS", calc(day("4/4/10", "2010-04-04"), day("3/5/05", "1905-05-03"), day("4/5/05", "1905-05-04"))],
])("%s: years that are typed into date cells get one warning", async (_, book) => {
  const { report } = await published({ book });
  const message = expect.stringMatching(/"1905-05-03".* when 1950 is typed.* 2 such dates/);
  expect(report.problems).toMatchObject([{ code: "bad_cell", row: 3, column: "date", message }]);
});

describe("a HYPERLINK formula", () => {
  const quoted = (address: string) => `HYPERLINK(&quot;${address}&quot;,&quot;open&quot;)`;
  const rows = (cell: (formula: string) => string) => [
    ["id", "title", "Photo", "Link"],
    ["a", "A", cell(quoted("scans/a.jpg")), cell(quoted("https://example.org/a"))],
    ["b", "B", "", cell("HYPERLINK(&quot;https://example.org/&quot;&amp;A3,&quot;open&quot;)")],
  ];

  test.each([
    ["XLSX", xlsx({ A: rows((formula) => `<c t="str"><f>${formula}</f><v>open</v></c>`) })],
    ["ODS", ods({ A: rows((formula) => odsCell("open", `table:formula="of:=${formula}"`)).map((row) => odsRow(row)) })],
  ])("in %s gives its address, and never half of one", async (_, book) => {
    const { records } = await published({ book, "scans/a.jpg": await jpeg() });
    expect(records).toMatchObject([{ mediaUrl: "a.jpg", source: "https://example.org/a" }, { source: "open" }]);
  });
});
