import { byteString, bytesOfByteString } from "../syntax/decode.ts";
import { guessCharset } from "../syntax/guess-charset.ts";

const usual = "windows-1252";
/** What Excel saves in Central Europe, on an old Mac, and as "CSV (MS-DOS)". */
const rivals = ["windows-1250", "macintosh", "cp850"];
// What a wrong code page makes of letters: a sign inside a word, a capital after a small letter, a rare letter.
const oddity =
  /\p{L}[^\p{L}\0-\x7f’–—…\xa0\xad´·×°]\p{L}|\p{Ll}(?=[^\0-\x7f])\p{Lu}|(?<=[^\0-\x7f])(?<=\p{Ll})\p{Lu}|\p{Ll}[¹‚„†‡‹ˆ¤¢]|[\x80-\x9fƒ\ufffd\u2500-\u259f]/gu;
const languagePages: Record<string, string> = {
  cs: "windows-1250",
  hu: "windows-1250",
  pl: "windows-1250",
  ro: "windows-1250",
  tr: "windows-1254",
};

/** The likeliest code page of bytes that are not Unicode. Windows-1252 wins unless the text speaks against it. */
export async function likeliestCodePage(bytes: Uint8Array): Promise<string> {
  const otherScript = await guessCharset(bytes);
  if (otherScript) return otherScript;
  const { default: iconv } = await import("iconv-lite");
  const cells = byteString(bytes.subarray(0, 256 * 1024))
    .split(/[,;\t\r\n]/)
    .filter((cell) => /[\x80-\xff]/.test(cell));
  const sample = Buffer.from(bytesOfByteString(cells.join(" ")));
  const oddities = (page: string): number => iconv.decode(sample, page).match(oddity)?.length ?? 0;
  const best = [usual, ...rivals].reduce((a, b) => (oddities(b) < oddities(a) ? b : a));
  if (best !== usual && oddities(best) * 2 < oddities(usual)) return best;
  // Czech and Turkish letters all fall on other letters, so only their language gives them away.
  if (sample.length < 80) return usual;
  const [first] = (await import("chardet")).analyse(sample);
  const page = first && first.confidence >= 20 ? languagePages[first.lang ?? ""] : undefined;
  return page ?? usual;
}
