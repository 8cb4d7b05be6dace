import { expect, test } from "vitest";
import type { CheckedDocument } from "../document.ts";
import { FindingList } from "../finding-list.ts";
import { renderPretty } from "./pretty.ts";

const page = (number: number): CheckedDocument => ({
  format: "collections",
  location: `page-${number}.json`,
  findings: new FindingList(100),
});
const verdicts = (documents: CheckedDocument[]) =>
  renderPretty([{ target: "site", documents }])
    .trimEnd()
    .split("\n");

test("a collection's many good pages share a line, and one that could not be read keeps its own", () => {
  const pages = Array.from({ length: 100 }, (_, index) => page(index + 1));
  const lines = verdicts([...pages, { ...page(101), missing: "unreachable" }]);
  expect(lines.slice(7)).toEqual([
    "✓ page-8.json: valid",
    "? page-101.json: unreachable",
    "✓ 92 more collection files: valid",
  ]);
  expect(verdicts(pages.slice(0, 9))).toHaveLength(9);
});
