// Controls, invisible and direction-changing characters, line separators and lone surrogates.
const unprintable =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it is there to find
  /[\x00-\x1f\x7f-\x9f\xad\u061c\u180e\u200b\u200e\u200f\u2028-\u202e\u2060-\u206f\ufeff\ufff9-\ufffb\ud800-\udfff\u{e0000}-\u{e007f}]/gu;

function spelledOut(character: string): string {
  if (character === "\t") return " ";
  const hex = (character.codePointAt(0) ?? 0).toString(16);
  return hex.length <= 2 ? `\\x${hex.padStart(2, "0")}` : `\\u{${hex}}`;
}

/** One line of a stranger's text, safe for a terminal: whatever could move the cursor or hide text is spelled out. */
export const printable = (text: string): string => text.replace(unprintable, spelledOut);

/** As `printable`, for text of our own making that has line breaks and may quote a stranger's. */
export const printableLines = (text: string): string => text.split("\n").map(printable).join("\n");

/** JSON that is as safe for a terminal as `printable` text, and parses to the same value. */
export function printableJson(value: unknown, indent = 0): string {
  return JSON.stringify(value, null, indent).replace(/[^\n -~]+/g, (run) =>
    run.replace(unprintable, (character) =>
      character.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
    ),
  );
}
