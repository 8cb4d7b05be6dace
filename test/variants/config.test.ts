import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { publish } from "../../src/index.ts";
import { loadConfig } from "../../src/node.ts";
import { tempFolder } from "../support/folder.ts";
import { encodings, layouts, type Saving, unclear } from "../support/saved-as.ts";

const now = new Date("2027-01-01T00:00:00Z");
const name = "Société générale de Zürich und Köln";
const clean = `domain: example.org
organization:
  name: ${name}
  country: NL
security:
  contact:
    - security@example.org
    - /report
  preferredLanguages: en, nl
  bugBounty: true
  expires: 2027-06-23
contributing:
  bugs: bugs@example.org
openContributions: {}
`;

const built = async (content: string | Uint8Array) =>
  publish(await loadConfig(join(tempFolder({ "doorplate.yaml": content }), "doorplate.yaml")), { now });
const typed = (from: string | RegExp, to: string): Saving => [JSON.stringify(to), (text) => text.replace(from, to)];

test.each<Saving>([
  ...encodings,
  ...layouts,
  ["no-break spaces, as copied from a web page", (text) => text.replace(/(?<=^ *|[:-]) /gm, "\xa0")],
  ["document marks", (text) => `---\n${text}...\n`],
  typed("example.org", "Example.ORG"),
  typed("example.org", "https://example.org/"),
  typed("NL", "nl"),
  typed("NL", '" NL "'),
  typed("security@example.org", "“security@example.org”"),
  typed("true", "Yes"),
  typed("true", "TRUE"),
  typed("true", '"true"'),
  typed("en, nl", "en,nl"),
  typed("en, nl", "[en, nl]"),
  typed("security@example.org", '" security@example.org "'),
  typed("security@example.org", "mailto:security@example.org"),
  ...["23-06-2027", "23.06.2027", "6/23/2027", "23 June 2027", "2027-06-23 00:00:00"].map((date) =>
    typed("2027-06-23", date),
  ),
])("a config with %s builds the same files", async (_, save) => {
  expect(await built(save(clean))).toEqual(await built(clean));
});

test.each<[...Saving, RegExp]>([
  ["tabs", (text) => text.replace(/^ {2}/gm, "\t"), /Indent with spaces/],
  ["a Markdown fence", (text) => `\`\`\`yaml\n${text}\`\`\`\n`, /Markdown/],
  ["a key in capitals", (text) => text.replace("contact:", "Contact:"), /Did you mean contact/],
  ["a key with a dash", (text) => text.replace("bugBounty", "bug-bounty"), /Did you mean bugBounty/],
  ["a day and month either way round", (text) => text.replace("2027-06-23", "04/06/2027"), /either way round/],
  [
    "an unclear code page",
    (text) => iconv.encode(text.replace(name, unclear.text), unclear.encoding),
    /code page is unclear.*Save it as UTF-8/,
  ],
])("a config with %s is refused, with the cause", async (_, save, cause) => {
  await expect(built(save(clean))).rejects.toThrow(cause);
});
