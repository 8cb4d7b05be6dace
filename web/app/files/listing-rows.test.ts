import { expect, test } from "vitest";
import type { Finding } from "../../../src/findings/report.ts";
import { type LineRange, type LineRow, listingRows } from "./listing-rows.ts";

const at = (line: number, column: number | null = null, endColumn: number | null = null) =>
  ({ line, column, endColumn }) as Finding;

function outline(length: number, findings: Finding[], unfolded: LineRange[] = []) {
  const rows = listingRows([...Array.from({ length }, () => "text"), ""], findings, unfolded, 60);
  return rows.map((row) => (row.kind === "gap" ? `(${row.first}-${row.last})` : row.number)).join(" ");
}

test("a short file is shown whole, without the line after its last line break", () => {
  expect(outline(3, [])).toBe("1 2 3");
  expect(outline(3, [at(4)])).toBe("1 2 3 4");
});

test("a long file is folded between its findings, but never for a line or two", () => {
  expect(outline(100_000, [at(50), at(58)])).toBe(
    "1 2 3 (4-46) 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 (62-100000)",
  );
  expect(outline(100, [at(100)], [[4, 5]])).toBe("1 2 3 4 5 (6-96) 97 98 99 100");
});

test("overlapping findings cut a line into pieces that add up to it", () => {
  const [row] = listingRows(["abcdef"], [at(1, 2, 5), at(1, 4, 99)], [], 60) as LineRow[];
  expect(row?.pieces.map(({ text, findings }) => `${text}:${findings.length}`)).toEqual(["a:0", "bc:1", "d:2", "ef:1"]);
});

test("on a line of a megabyte, each finding gets a short excerpt", () => {
  const line = `${" ".repeat(500_000)}one${" ".repeat(500_000)}two`;
  const rows = listingRows([line], [at(1, 500_001, 500_004), at(1, 1_000_004, 1_000_007)], [], 60) as LineRow[];
  const shown = rows.map(({ pieces }) => pieces.map(({ text }) => text).join(""));
  expect(shown.map((text) => text.replaceAll(" ", ""))).toEqual(["…one…", "…two"]);
  expect(shown.join("").length).toBeLessThan(1000);
});
