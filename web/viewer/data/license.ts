import { webUrl } from "../../common/safe-url.ts";

const statements = new Map([
  ["InC", "In copyright"],
  ["InC-EDU", "In copyright, educational use permitted"],
  ["InC-NC", "In copyright, non-commercial use permitted"],
  ["InC-OW-EU", "In copyright, EU orphan work"],
  ["InC-RUU", "In copyright, rights holder unknown"],
  ["NoC-CR", "No copyright, contractual restrictions"],
  ["NoC-NC", "No copyright, non-commercial use only"],
  ["NoC-OKLR", "No copyright, other legal restrictions"],
  ["NoC-US", "No copyright in the United States"],
  ["CNE", "Copyright not evaluated"],
  ["UND", "Copyright undetermined"],
  ["NKC", "No known copyright"],
]);

const commons = "https://creativecommons.org";

/** A licence or rights statement as people know it, with its deed where that is certain. Others stay as written. */
export function describeLicense(text: string): { name: string; url?: string } {
  const url = /^https?:\/\/\S+$/i.test(text) ? webUrl(text) : undefined;
  const place = url?.replace(/^https?:\/\/(?:www\.)?/, "") ?? "";
  if (/^CC0(?:[- ]1\.0)?$/i.test(text) || place.startsWith("creativecommons.org/publicdomain/zero/"))
    return { name: "CC0 1.0", url: url ?? `${commons}/publicdomain/zero/1.0/` };
  if (place.startsWith("creativecommons.org/publicdomain/mark/")) return { name: "Public Domain Mark", url };
  const [, terms, version] =
    /^creativecommons\.org\/licenses\/(by(?:-nc)?(?:-sa|-nd)?)\/(\d\.\d)/.exec(place) ??
    /^CC[- ](BY(?:-NC)?(?:-SA|-ND)?)[- ]([1-4]\.0|2\.5)$/i.exec(text) ??
    [];
  if (terms) {
    const deed = `${commons}/licenses/${terms.toLowerCase()}/${version}/`;
    return { name: `CC ${terms.toUpperCase()} ${version}`, url: url ?? deed };
  }
  const statement = /^rightsstatements\.org\/(?:vocab|page)\/([\w-]+)\//.exec(place)?.[1];
  return { name: statements.get(statement ?? "") ?? text, url };
}
