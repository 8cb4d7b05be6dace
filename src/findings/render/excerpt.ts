import { lineBreaks } from "../../syntax/lines.ts";
import { printable } from "../printable.ts";

const shownBefore = 50;
const shownInAll = 110;
const wideCharacter =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/u;
const combiningMark = /[\u0300-\u036f]|[\ufe00-\ufe0f]|\u200c|\u200d/;

function terminalWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character < "\u0300") width += 1;
    else if (!combiningMark.test(character)) width += wideCharacter.test(character) ? 2 : 1;
  }
  return width;
}

/** The wanted lines of a text, by number, found in one pass. */
export function pickLines(text: string, wanted: ReadonlySet<number>): Map<number, string> {
  const lines = new Map<number, string>();
  let number = 1;
  let start = 0;
  for (const lineBreak of text.matchAll(lineBreaks)) {
    if (lines.size === wanted.size) return lines;
    if (wanted.has(number)) lines.set(number, text.slice(start, lineBreak.index));
    start = lineBreak.index + lineBreak[0].length;
    number++;
  }
  if (wanted.has(number)) lines.set(number, text.slice(start));
  return lines;
}

/** The part of a line around a finding, safe to print, and the carets that go under it. */
export function excerpt(line: string, column: number, endColumn: number): { code: string; carets: string } {
  const start = column - 1;
  const from = line.length <= shownInAll ? 0 : Math.max(0, start - shownBefore);
  const to = from + shownInAll;
  const end = Math.min(endColumn - 1, to);
  const before = (from > 0 ? "…" : "") + printable(line.slice(from, start));
  const marked = printable(line.slice(start, end));
  const after = printable(line.slice(end, to)) + (to < line.length ? "…" : "");
  return {
    code: before + marked + after,
    carets: " ".repeat(terminalWidth(before)) + "^".repeat(Math.max(1, terminalWidth(marked))),
  };
}
