import type { FormatName } from "../../../src/findings/report.ts";
import { descriptor, organization } from "../../../src/formats/open-contributions/members.ts";
import { type Field, type GroupField, membersFrom, type TextField } from "./fields.ts";

const text = (label: string, hint?: string, example?: string): TextField => ({ kind: "text", label, hint, example });
const lines = (label: string, hint?: string, example?: string): TextField => ({ kind: "lines", label, hint, example });
const required = (field: Field): Field => ({ ...field, required: true });
const rare = (field: Field): Field => ({ ...field, rare: true });
const group = (label: string, members: GroupField["members"]): GroupField => ({ kind: "group", label, members });

const comment = rare({ kind: "prose", label: "Comment", hint: "For people who read the file." });

export const domainField = lines("Domain", undefined, "example.org");
export const nameField = text("Organisation", undefined, "Example Museum");
export const organizationForm = group("More on the organisation", membersFrom(organization, ["name", "domain"]));

const collection = group("Collection", {
  title: required(text("Title", undefined, "Harbour views")),
  id: required(text("Id", "A short name that will never change.", "harbour")),
  url: required(text("Manifest", "A URL, or a /path on your site.", "/harbour/collection.json")),
  description: text("Description"),
  license: text("Licence", undefined, "CC0-1.0"),
});

export type Section = "security" | "contributing" | "openContributions" | "collections";

/** For each file, its section of the config and the form for that. */
export const forms: Record<FormatName, { section: Section; field: Field }> = {
  "security.txt": {
    section: "security",
    field: group("security.txt", {
      contact: required(
        lines("Contact", "Mail addresses, pages or phone numbers, best first.", "security@example.org"),
      ),
      expiresInterval: {
        ...text("Valid for", "The file then expires, and you must renew it.", "1 year"),
        options: ["3 months", "6 months", "1 year"],
      },
      policy: lines("Disclosure policy", "A URL, or a /path on your site.", "/security-policy"),
      encryption: lines("Encryption key", "Where the key for confidential reports is.", "/pgp-key.txt"),
      preferredLanguages: text("Languages", "In which you can read reports.", "en, nl"),
      bugBounty: rare({ kind: "flag", label: "Bug bounty", hint: "Whether reports may be paid for." }),
      acknowledgments: rare(lines("Acknowledgments", "The page that thanks researchers.")),
      hiring: rare(lines("Hiring", "Your security jobs.")),
      csaf: rare(lines("CSAF", "Your provider-metadata.json.")),
      canonical: rare(lines("Canonical", "The file’s own URLs, if not the usual one on your domain.")),
      expires: rare(text("Fixed expiry date", "In place of “Valid for”.", "2030-01-31")),
      comment,
    }),
  },
  "contributing.txt": {
    section: "contributing",
    field: group("contributing.txt", {
      bugs: required(lines("Bugs", "Where to report one: a mail address, a URL or a /path.", "bugs@example.org")),
      admin: lines("Admin", "Who runs the site, if not the organisation as a whole.", "Web team"),
      openSource: lines("Open source", "Where the site’s code is developed.", "https://forge.example/site"),
      license: lines("Licence", "Of the site’s content.", "CC BY 4.0"),
      guidelines: lines("Guidelines", "How to contribute.", "/contributing"),
      comment,
    }),
  },
  "open-contributions": {
    section: "openContributions",
    field: group("Descriptor", membersFrom(descriptor, ["spec_version", "generated_at", "organization"])),
  },
  collections: {
    section: "collections",
    field: {
      kind: "entries",
      label: "Collections",
      hint: "List those that are online already. To make one from a spreadsheet, run doorplate collection.",
      noun: "collection",
      entry: () => collection,
    },
  },
};
