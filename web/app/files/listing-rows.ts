import type { Finding } from "../../../src/findings/report.ts";

/** A line, or the part of a long line that is around a finding. */
export interface LineRow {
  kind: "line";
  number: number;
  pieces: { text: string; findings: Finding[] }[];
  findings: Finding[];
}

/** Lines that are folded away, first to last. */
export interface GapRow {
  kind: "gap";
  first: number;
  last: number;
}

export type LineRange = readonly [first: number, last: number];

const context = 3;
const longLine = 400;
const shownBefore = 80;

const spanOf = ({ column, endColumn }: Finding): [start: number, end: number] =>
  column === null ? [0, 0] : [column - 1, (endColumn ?? column + 1) - 1];

function lineRow(line: string, number: number, findings: Finding[], from: number): LineRow {
  const to = Math.min(line.length, from + longLine);
  const inside = findings.flatMap(spanOf).filter((cut) => cut > from && cut < to);
  const cuts = [...new Set([from, ...inside, to])].sort((a, b) => a - b);
  const pieces = cuts.slice(1).map((end, index) => {
    const start = cuts[index] ?? 0;
    const covering = findings.filter((finding) => spanOf(finding)[0] <= start && end <= spanOf(finding)[1]);
    return { text: line.slice(start, end), findings: covering };
  });
  if (from > 0) pieces.unshift({ text: "…", findings: [] });
  if (to < line.length) pieces.push({ text: "…", findings: [] });
  return { kind: "line", number, pieces, findings };
}

/** Minified JSON is one line, so there each finding gets an excerpt of its own. */
function rowsOfLine(line: string, number: number, findings: Finding[]): LineRow[] {
  if (line.length <= longLine || findings.length === 0) return [lineRow(line, number, findings, 0)];
  return findings.map((finding) => lineRow(line, number, [finding], Math.max(0, spanOf(finding)[0] - shownBefore)));
}

/** A file of up to `shortFile` lines whole; of a longer one, its start, the lines around findings, and those `unfolded`. */
export function listingRows(
  lines: readonly string[],
  findings: readonly Finding[],
  unfolded: readonly LineRange[],
  shortFile: number,
): (LineRow | GapRow)[] {
  const byLine = new Map<number, Finding[]>();
  for (const finding of findings) {
    if (finding.line !== null) byLine.set(finding.line, [...(byLine.get(finding.line) ?? []), finding]);
  }
  // The empty line after the last line break is no line, unless a finding stands on it.
  const total = Math.max(lines.length - (lines.at(-1) === "" ? 1 : 0), ...byLine.keys());
  const around = [...byLine.keys()].map((line): LineRange => [line - context, line + context]);
  const start: LineRange = [1, total <= shortFile || byLine.size === 0 ? shortFile : context];
  const rows: (LineRow | GapRow)[] = [];
  let next = 1;
  for (const [first, last] of [start, ...around, ...unfolded, [total + 1, total] as const].sort(
    (a, b) => a[0] - b[0],
  )) {
    if (first - next > context) {
      rows.push({ kind: "gap", first: next, last: first - 1 });
      next = first;
    }
    for (; next <= Math.min(last, total); next++) {
      rows.push(...rowsOfLine(lines[next - 1] ?? "", next, byLine.get(next) ?? []));
    }
  }
  return rows;
}
