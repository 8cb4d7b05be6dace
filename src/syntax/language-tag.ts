import { parse } from "bcp-47";
import {
  extlangSubtags,
  languageNames,
  languageSubtags,
  regionSubtags,
  scriptSubtags,
  variantSubtags,
} from "./language-subtags.generated.ts";

const privateUse = { language: /^q[a-t][a-z]$/i, script: /^qa(?:a[a-z]|b[a-x])$/i, region: /^(?:q[m-z]|x[a-z])$/i };

/** Country codes and native names that people write for a language, and that are no language tag themselves. */
const commonMistakes = new Map(
  Object.entries({
    ...{ cz: "cs", dk: "da", gr: "el", jp: "ja", cn: "zh", ua: "uk", vn: "vi", il: "he", rs: "sr", al: "sq" },
    ...{ us: "en-US", gb: "en-GB", au: "en-AU", nz: "en-NZ", at: "de-AT", mx: "es-MX", "en-uk": "en-GB" },
    ...{ eng: "en", deu: "de", ger: "de", fra: "fr", fre: "fr", nld: "nl", dut: "nl", spa: "es", ita: "it" },
    ...{ por: "pt", pol: "pl", rus: "ru", jpn: "ja", zho: "zh", ces: "cs", swe: "sv", dan: "da", fin: "fi" },
    ...{ deutsch: "de", nederlands: "nl", français: "fr", francais: "fr", español: "es", espanol: "es" },
    ...{ italiano: "it", português: "pt", polski: "pl", svenska: "sv", dansk: "da", norsk: "no", greek: "el" },
  }),
);

const listed = (subtags: string, subtag: string): boolean => subtags.includes(` ${subtag.toLowerCase()} `);

function isRegistered(tag: string): boolean {
  if (!/^[a-z\d]+(?:-[a-z\d]+)*$/i.test(tag)) return false;
  let isFaulty = false;
  const onmessage = (): undefined => {
    isFaulty = true;
  };
  const parts = parse(tag, { normalize: false, onmessage });
  if (isFaulty) return false;
  if (parts?.type !== "language") return parts !== undefined;
  const { language, script, region, variants, extendedLanguageSubtags } = parts;
  return (
    (listed(languageSubtags, language) || privateUse.language.test(language)) &&
    extendedLanguageSubtags.length <= 1 &&
    extendedLanguageSubtags.every((subtag) => listed(extlangSubtags, subtag)) &&
    (!script || listed(scriptSubtags, script) || privateUse.script.test(script)) &&
    (!region || listed(regionSubtags, region) || privateUse.region.test(region)) &&
    variants.every((subtag) => listed(variantSubtags, subtag))
  );
}

// The same few tags, and the same few mistakes, fill nearly every file.
const verdicts = new Map<string, boolean>();

/** Whether a tag is valid by RFC 5646 §2.2.9: well formed, and every subtag registered. */
export function isLanguageTag(tag: string): boolean {
  if (tag.length > 12) return tag.length <= 255 && isRegistered(tag);
  let verdict = verdicts.get(tag);
  if (verdict === undefined) {
    verdict = isRegistered(tag);
    if (verdicts.size < 1000) verdicts.set(tag, verdict);
  }
  return verdict;
}

/** The tag that was meant by `en_US`, `cz` or `English`, when there is just one. */
export function suggestLanguageTag(written: string): string | undefined {
  const tag = written.replace(/^["']|["']$|\.utf-?8$/gi, "").replaceAll("_", "-");
  const lower = tag.toLowerCase();
  const [first = "", ...rest] = tag.split("-");
  const named = languageNames.indexOf(`;${lower}=`);
  const candidates = [
    tag,
    commonMistakes.get(lower),
    named < 0 ? undefined : languageNames.slice(named + lower.length + 2, named + lower.length + 4),
    [commonMistakes.get(first.toLowerCase()), ...rest].join("-"),
  ];
  return candidates.find((candidate) => candidate !== undefined && isLanguageTag(candidate));
}
