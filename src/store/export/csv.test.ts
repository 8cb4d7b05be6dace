import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { csvCell } from "./csv.ts";

test.each([
  ["=1+1", "'=1+1"],
  ["\t@SUM(A1)", "' @SUM(A1)"],
  ["-2", "'-2"],
  ["＝1", "'＝1"],
  ["a;=1", `"a;'=1"`],
  ['say "a, b"', '"say ""a, b"""'],
  ["a\n=1", "a\\x0a=1"],
  ["mailto:a-b+c@example.org", "mailto:a-b+c@example.org"],
])("the cell for %j is %j", (value, cell) => {
  expect(csvCell(value)).toBe(cell);
});

test("any text is one cell, and starts no formula", () => {
  const tricky = fc.string({ unit: fc.constantFrom(...'=+-@",; \t\r\na') });
  fc.assert(
    fc.property(tricky, (value) => {
      const rows: string[][] = parse(`a,${csvCell(value)}\r\n`);
      expect(rows).toEqual([["a", expect.not.stringMatching(/(?:^|;)[\s"]*[=+\-@]/)]]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
