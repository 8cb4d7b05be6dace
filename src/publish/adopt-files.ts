/** For each format, what its file adds to the config. */
import { quote } from "../findings/wording.ts";
import { readListing } from "../formats/collections/parse.ts";
import { dataOf as contributingData } from "../formats/contributing-txt/data.ts";
import { parseFile as parseContributingTxt } from "../formats/contributing-txt/parse.ts";
import type { OpenContributions } from "../formats/open-contributions/data.ts";
import { specVersion } from "../formats/open-contributions/members.ts";
import { dataOf as securityData } from "../formats/security-txt/data.ts";
import { parseFile as parseSecurityTxt } from "../formats/security-txt/parse.ts";
import { type NamedValue, readableOrder } from "../formats/security-txt/write.ts";
import { isJsonObject, type JsonObject } from "../syntax/json-pointer.ts";
import { lineBreaks } from "../syntax/lines.ts";
import type { Adoption } from "./adopt.ts";
import { collectionSchema } from "./config/collections.ts";
import type { Config } from "./config/schema.ts";
import { listOf } from "./config/values.ts";
import { usualInterval } from "./expiry.ts";
import { hostOf, securityTxtPath } from "./site.ts";

const isEmpty = (value: unknown): boolean =>
  value == null || value === "" || (typeof value === "object" && Object.keys(value).length === 0);

/** As a person would write it: without what is empty, and a list of one as its value. */
function tidy<Section>(section: Record<string, unknown>): Section {
  const filled = Object.entries(section).filter(([, value]) => !isEmpty(value));
  return Object.fromEntries(
    filled.map(([key, value]) => [key, Array.isArray(value) && value.length === 1 ? value[0] : value]),
  ) as Section;
}

function byName(fields: readonly NamedValue[]): Record<string, string | string[]> {
  const values = new Map<string, string[]>();
  for (const { name, value } of fields) values.set(name, [...(values.get(name) ?? []), value]);
  return tidy(Object.fromEntries(values));
}

function reportStrays(format: string, lines: readonly { text: string }[], { remarks }: Adoption): void {
  for (const { text } of lines.slice(0, 20))
    remarks.push(`${format}: ${quote(text)} is not a field, and was left out.`);
}

/** What Canonical says that `domain` cannot. Where it only lists the site's domains, they become `domain`. */
function adoptCanonical(urls: string[], { config, remarks }: Adoption): string[] {
  const urlOn = (host: string): string => `https://${host}${securityTxtPath}`;
  const hosts = urls
    .flatMap((url) => hostOf(url.replace(securityTxtPath, "")) ?? [])
    .filter((host) => urls.includes(urlOn(host)));
  const [own = hosts[0]] = listOf(config.domain);
  if (own === undefined || urls.length === 0) return urls;
  config.domain = own;
  if (!hosts.includes(own)) {
    remarks.push(`security.txt: Added ${urlOn(own)} to Canonical.`);
    return [urlOn(own), ...urls];
  }
  if (hosts.length < urls.length) return urls;
  if (hosts.some((host) => host !== own)) config.domain = [...new Set([own, ...hosts])];
  return [];
}

export function adoptSecurityTxt(text: string, adoption: Adoption): void {
  const file = parseSecurityTxt(text);
  const data = securityData(file);
  const comments = text.split(lineBreaks).filter((line) => line.startsWith("#"));
  reportStrays(
    "security.txt",
    file.flaws.filter(({ field }) => !field),
    adoption,
  );
  adoption.remarks.push(`security.txt: Each build sets Expires ${usualInterval} ahead, which vouches for the file.`);
  adoption.config.security = tidy({
    comment: comments
      .map((line) => line.replace(/^# ?/, "").trimEnd())
      .join("\n")
      .trim(),
    ...Object.fromEntries(readableOrder.map((key) => [key, data[key]])),
    canonical: adoptCanonical(data.canonical, adoption),
    preferredLanguages: data.preferredLanguages.join(", "),
    expiresInterval: usualInterval,
    fields: byName(data.extensions),
  });
}

export function adoptContributingTxt(text: string, adoption: Adoption): void {
  const file = parseContributingTxt(text);
  const { uris, comments, extensions, ...known } = contributingData(file);
  reportStrays("contributing.txt", file.strays, adoption);
  adoption.config.contributing = tidy({ ...known, fields: byName(extensions), comment: comments.join("\n").trim() });
}

function readJson(format: string, text: string, { remarks }: Adoption): JsonObject | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // Said below.
  }
  if (isJsonObject(value)) return value;
  remarks.push(`${format}: The file is not a JSON object, and was left out. doorplate check shows why.`);
  return undefined;
}

export function adoptDescriptor(text: string, adoption: Adoption): void {
  const { config } = adoption;
  const descriptor: OpenContributions | undefined = readJson("open-contributions", text, adoption);
  if (!descriptor) return;
  const { spec_version, generated_at, organization, ...members } = descriptor;
  const { name, description, country, links, domain, ...others } = isJsonObject(organization) ? organization : {};
  const stated = typeof domain === "string" ? hostOf(domain) : undefined;
  config.domain ??= stated;
  const shared = tidy<Config["organization"]>({ name, description, country, links });
  if (!isEmpty(shared)) config.organization = shared;
  const own = { ...(domain !== undefined && stated !== config.domain && { domain }), ...others };
  config.openContributions = {
    ...(spec_version !== undefined && spec_version !== specVersion && { spec_version }),
    ...(!isEmpty(own) && { organization: own }),
    ...members,
  };
}

// Lets a relative link be resolved and then written as a /path, whatever the domain.
const anySite = "https://site.invalid";

export function adoptListing(text: string, adoption: Adoption): void {
  const { config, remarks } = adoption;
  const listing = readJson("collections", text, adoption);
  const { collections, domain } = readListing(listing, "discovery", `${anySite}/.well-known/collections.json`);
  const stated = domain?.includes(".") ? hostOf(domain) : undefined;
  config.domain ??= stated;
  const entries = collections.flatMap(({ id, title, description, license, manifestUrl: url }) => {
    const entry = collectionSchema.safeParse(tidy({ id, title, description, license, url: url?.replace(anySite, "") }));
    if (entry.data?.url) return entry.data;
    remarks.push(`collections: ${quote(title || id || url || "")} lacks a usable id or URL, and was left out.`);
    return [];
  });
  if (entries.length === 0) return;
  config.collections = entries;
  remarks.push("collections: Each is listed by its url. To build one from its sheet, give source in place of url.");
}
