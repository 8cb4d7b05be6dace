import { stepsOf } from "./json-pointer.ts";
import { closes, endOfString, endOfValue, opens, type Span, skipSpace, stringAt } from "./json-scan.ts";
import { lineBreaks } from "./lines.ts";

export interface JsonSpans {
  /** The member's name with its quotes; an array item and the root have none. */
  name: Span | undefined;
  value: Span;
  /** False when the pointer leads nowhere, and these are the spans of the last value on its way. */
  exists: boolean;
}

interface Wanted {
  below: Map<string, Wanted>;
  name?: Span;
  value?: Span;
}

/** Records the spans of a wanted value and of those below it, and returns its end. The rest is skipped. */
function visit(text: string, start: number, wanted: Wanted): number {
  let index = start;
  if (wanted.below.size === 0 || !opens(text.charCodeAt(start))) index = endOfValue(text, start);
  else {
    index = skipSpace(text, start + 1);
    for (let position = 0; index < text.length && !closes(text.charCodeAt(index)); position++) {
      let child: Wanted | undefined;
      if (text[start] === "[") child = wanted.below.get(String(position));
      else {
        const nameEnd = endOfString(text, index);
        child = wanted.below.get(stringAt(text, index, nameEnd));
        if (child) child.name = { offset: index, length: nameEnd - index };
        index = skipSpace(text, skipSpace(text, nameEnd) + 1);
      }
      index = skipSpace(text, child ? visit(text, index, child) : endOfValue(text, index));
      if (text[index] === ",") index = skipSpace(text, index + 1);
    }
    index++;
  }
  wanted.value = { offset: start, length: index - start };
  return index;
}

/** Where each pointer leads in well-formed text, in one pass. Of duplicate members the last counts, as in JSON.parse. */
export function locatePointers(text: string, pointers: readonly string[]): JsonSpans[] {
  if (pointers.length === 0) return [];
  const root: Wanted = { below: new Map() };
  const trails = pointers.map((pointer) => {
    let wanted = root;
    return stepsOf(pointer).map((step) => {
      const child: Wanted = wanted.below.get(step) ?? { below: new Map() };
      wanted.below.set(step, child);
      wanted = child;
      return child;
    });
  });
  const start = skipSpace(text, 0);
  const whole = { offset: start, length: text.trimEnd().length - start };
  if (root.below.size > 0) visit(text, start, root);
  return trails.map((trail) => {
    let spans: JsonSpans = { name: undefined, value: whole, exists: true };
    for (const { name, value } of trail) {
      // A span from before its parent's was left by a duplicate that a later one replaced.
      if (!value || value.offset < spans.value.offset) return { ...spans, exists: false };
      spans = { name, value, exists: true };
    }
    return spans;
  });
}

export interface Position {
  line: number;
  column: number;
}

/** The line and column of each offset, in one pass. */
export function positionsAt(text: string, offsets: readonly number[]): Position[] {
  const positions = new Map<number, Position>();
  const breaks = new RegExp(lineBreaks);
  const hasCarriageReturn = offsets.length > 0 && text.includes("\r");
  const startAfter = (lineStart: number): number => {
    if (!hasCarriageReturn) return text.indexOf("\n", lineStart) + 1 || Number.POSITIVE_INFINITY;
    return breaks.test(text) ? breaks.lastIndex : Number.POSITIVE_INFINITY;
  };
  let line = 0;
  let lineStart = 0;
  let nextStart = 0;
  for (const offset of offsets.toSorted((a, b) => a - b)) {
    for (; nextStart <= offset; line++) {
      lineStart = nextStart;
      nextStart = startAfter(lineStart);
    }
    positions.set(offset, { line, column: offset - lineStart + 1 });
  }
  return offsets.map((offset) => positions.get(offset) as Position);
}
