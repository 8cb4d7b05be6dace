import { byteString, decodeText, isLegacyEncoding } from "./decode.ts";

const sampleBytes = 256 * 1024;

/**
 * The code page of bytes that are not Unicode, when they are in a script other than Latin. Western text has
 * lone accented letters, too few for statistics to beat `decodeText`'s default of Windows-1252.
 */
export async function guessCharset(input: Uint8Array | string): Promise<string | undefined> {
  if (typeof input === "string" || !isLegacyEncoding(decodeText(input))) return undefined;
  // The ASCII around them (addresses, field names) would make any text look English.
  const words = byteString(input.subarray(0, sampleBytes)).match(/[\x80-\xff][\x40-\xff]*/g) ?? [];
  const foreignWords = words.filter((word) => /[\x80-\xff]{3}/.test(word));
  if (foreignWords.length * 3 < words.length || foreignWords.length === 0) return undefined;
  const { detect } = await import("chardet");
  return detect(Uint8Array.from(` ${words.join(" ")} `, (byte) => byte.charCodeAt(0))) ?? undefined;
}
