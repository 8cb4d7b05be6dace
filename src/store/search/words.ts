/** Text to words, the same for both databases. The words are stored: a change here needs a migration. */
import { domainToUnicode } from "node:url";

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
const accent = /[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u0640\u064b-\u065f\u0670\xad\u200c\u200d\ufe00-\ufe0f]/g;

/** Scripts that are written without spaces, or that join particles to their words. */
const unspaced = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}`;
const wordRun = new RegExp(`([${unspaced}]+)|(?:(?![${unspaced}])[\\p{L}\\p{N}\\p{M}])+`, "gu");

function fold(text: string): string {
  const bare = text.normalize("NFKD").toLowerCase().replace(accent, "");
  return bare.replace(specialLetter, (letter) => plainLetters[letter] ?? letter).normalize("NFC");
}

/** The words of a text, without case or accents. Unspaced scripts give each character and each pair. */
export function wordsOf(text: string): string[] {
  if (!/[^\t\n\r -~]/.test(text)) return text.toLowerCase().match(/[a-z\d]{1,64}/g) ?? [];
  const words: string[] = [];
  for (const [run, isUnspaced] of fold(text).matchAll(wordRun)) {
    const characters = isUnspaced || run.length > longestWord ? [...run] : undefined;
    if (!characters) words.push(run);
    for (let index = 0; characters && index < characters.length; index += isUnspaced ? 1 : longestWord) {
      words.push(characters.slice(index, index + (isUnspaced ? 1 : longestWord)).join(""));
      if (isUnspaced && index + 1 < characters.length) words.push(characters.slice(index, index + 2).join(""));
    }
  }
  return words;
}

/** Drops the s of a plural. It need not be right, only the same in a text and in a query. */
export const singular = (word: string): string =>
  word.length > 3 && word.endsWith("s") && !word.endsWith("ss") ? word.slice(0, -1) : word;

export const searchWordsOf = (text: string): string[] => wordsOf(text).map(singular);

/** A domain as it is stored and, if that is Punycode, as people write it. */
export const spellingsOf = (domain: string): string[] =>
  domain.includes("xn--") ? [domain, domainToUnicode(domain.replace(/:\d+$/, ""))] : [domain];
