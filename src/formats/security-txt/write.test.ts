import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSecurityTxt } from "./api.ts";
import { writeFields, writeSecurityTxt } from "./write.ts";

const now = new Date("2027-01-01T00:00:00Z");
const word = fc.stringMatching(/^[a-z][a-z0-9]{0,8}$/);
const link = fc.tuple(word, fc.webPath()).map(([host, path]) => `https://${host}.example${path}`);
const links = fc.array(link, { maxLength: 3 });
const contact = fc.oneof(
  link,
  word.map((name) => `mailto:${name}@example.org`),
  fc.nat(9999).map((number) => `tel:+1-201-555-${number}`),
);
const content = fc.record({
  contact: fc.array(contact, { minLength: 1, maxLength: 4 }),
  expires: fc.integer({ min: 1, max: 360 }).map((days) => new Date(now.getTime() + days * 86_400_000).toISOString()),
  encryption: links,
  acknowledgments: links,
  canonical: links,
  policy: links,
  hiring: links,
  csaf: fc.subarray(["https://example.org/.well-known/csaf/provider-metadata.json"]),
  preferredLanguages: fc.shuffledSubarray(["en", "nl", "pt-BR", "zh-Hant"]),
  bugBounty: fc.constantFrom(true, false, null),
  extensions: fc.array(
    fc.record({ name: word.map((name) => `X-${name}`), value: fc.stringMatching(/^[!-~]([ -~]{0,30}[!-~])?$/) }),
    { maxLength: 3 },
  ),
});
const comment = fc.string({ unit: fc.constantFrom(..."aé安🔒#: -\n\r\u2028", "Contact: x") });

test("what is written parses back equal and checks clean", () => {
  fc.assert(
    fc.property(content, comment, (data, remark) => {
      const report = checkSecurityTxt(new TextEncoder().encode(writeSecurityTxt(data, remark)), { now });
      expect(report.findings.filter(({ severity }) => severity === "error")).toEqual([]);
      expect(report.data).toMatchObject(data);
    }),
    { seed: 9116, numRuns: 300 },
  );
});

test.each(["\n", "\r", "\x85", "\u2028", "\f"])("a line break (%j) cannot add a field", (lineBreak) => {
  expect(() => writeFields([{ name: "Policy", value: `a${lineBreak}Contact: b` }])).toThrow("line break");
  expect(() => writeFields([{ name: `A${lineBreak}Contact`, value: "b" }])).toThrow("cannot be the name");
});
