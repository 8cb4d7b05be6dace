/** Text to words, the same for both databases. The words are stored: a change here needs a migration. */
import { domainToUnicode } from "node:url";
import { chunks } from "../engine/engine.ts";

const longestWord = 64;

/** Letters that Unicode does not take apart into a plain letter and an accent. */
const plainLetters: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  þ: "th",
  ł: "l",
  ħ: "h",
  ı: "i",
  ς: "σ",
};
const specialLetter = new RegExp(`[${Object.keys(plainLetters).join("")}]`, "g");

/** Latin, Greek and Cyrillic accents, Hebrew and Arabic vowel points, and marks that do not show. */
// biome-ignore lint/suspicious/noMisleadingCharacterClass: the marks are meant singly
const ignored = /[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u0640\u064b-\u065f\u0670\xad\u200c\u200d\ufe00-\ufe0f]/g;

/** Scripts that are written without spaces, or that join particles to their words. */
const unspaced = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}`;
const wordRun = new RegExp(`([${unspaced}]+)|(?:(?![${unspaced}])[\\p{L}\\p{N}\\p{M}])+`, "gu");

const asciiWord = new RegExp(`[a-z\\d]{1,${longestWord}}`, "g");

const pairAt = (characters: readonly string[], index: number): string[] =>
  index + 1 < characters.length ? [`${characters[index]}${characters[index + 1]}`] : [];

const isAscii = (text: string): boolean => !/[^\t\n\r -~]/.test(text);

/** The words of a text, without case or accents. Unspaced scripts give each character and each pair. */
export function wordsOf(text: string): string[] {
  const bare = isAscii(text) ? text.toLowerCase() : text.normalize("NFKD").toLowerCase().replace(ignored, "");
  if (isAscii(bare)) return bare.match(asciiWord) ?? [];
  const folded = bare.replace(specialLetter, (letter) => plainLetters[letter] ?? letter).normalize("NFC");
  const words: string[] = [];
  for (const [run, isUnspaced] of folded.matchAll(wordRun)) {
    const characters = isUnspaced || run.length > longestWord ? [...run] : undefined;
    if (!characters) words.push(run);
    else if (isUnspaced) for (const [index, one] of characters.entries()) words.push(one, ...pairAt(characters, index));
    else for (const part of chunks(characters, longestWord)) words.push(part.join(""));
  }
  return words;
}

/** Drops an English plural's ending. It need not be right, only the same for both forms, in a text and in a query. */
function singular(word: string): string {
  const stem = word.length > 3 && word.endsWith("s") && !word.endsWith("ss") ? word.slice(0, -1) : word;
  if (stem.length < 4 || !stem.endsWith("e")) return stem;
  return stem.endsWith("ie") ? `${stem.slice(0, -2)}y` : stem.replace(/(?<=ch|sh|ss|x)e$/, "");
}

export const searchWordsOf = (text: string): string[] => wordsOf(text).map(singular);

/** A domain as it is stored and, if that is Punycode, as people write it. */
export const spellingsOf = (domain: string): string[] =>
  domain.includes("xn--") ? [domain, domainToUnicode(domain.replace(/:\d+$/, ""))] : [domain];
