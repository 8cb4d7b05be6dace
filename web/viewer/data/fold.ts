const plainSpelling: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
  ς: "σ",
  "‘": "'",
  "’": "'",
  "“": '"',
  "”": '"',
  "–": "-",
  "—": "-",
};
const respelled = new RegExp(`[${Object.keys(plainSpelling).join("")}]`, "g");

// Accents, and the vowel points of Hebrew and Arabic. In other scripts a mark makes another letter.
const optionalMarks = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]/g;

/** Text as search compares it: without case, accents or typographer's punctuation. */
export function fold(text: string): string {
  if (!/[^\n -~]/.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(optionalMarks, "")
    .replace(respelled, (character) => plainSpelling[character] ?? character);
}

/** The words and quoted phrases of a query, folded. */
export function searchTerms(query: string): string[] {
  return [...fold(query).matchAll(/"([^"]+)"|[^\s"]+/g)]
    .map(([word, phrase]) => phrase?.trim() ?? word.replace(/^[(,;:]+|[),;:.?!]+$/g, ""))
    .filter((term) => term !== "");
}
