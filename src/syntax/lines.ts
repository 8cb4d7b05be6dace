/**
 * What ends a line wherever we number lines. A lone CR counts, as in editors; so does the CR CR LF that a
 * second conversion to Windows line ends leaves.
 */
export const lineBreaks = /\r{0,2}\n|\r/g;

const { charCodeAt } = String.prototype;

/**
 * `text.charCodeAt(index)` for hot loops: V8 looks the method up anew once it has met five kinds of string.
 * Keep the index within the text, since one read past the end slows every caller for good.
 */
export const codeAt = (text: string, index: number): number => charCodeAt.call(text, index);

const isBlank = (code: number): boolean => code === 0x20 || code === 0x09;

/** `end`, moved back over spaces and tabs. A regular expression would take quadratic time for this. */
export function endWithoutBlanks(text: string, start: number, end: number): number {
  let index = end;
  while (index > start && isBlank(codeAt(text, index - 1))) index--;
  return index;
}

/** The line and column of an offset, both counted from 1. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  const before = text.slice(0, offset);
  // `matchAll` would copy the expression first, which takes longer than checking a file.
  for (lineBreaks.lastIndex = 0; lineBreaks.test(before); line++) lineStart = lineBreaks.lastIndex;
  return { line, column: offset - lineStart + 1 };
}
