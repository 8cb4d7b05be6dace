import { printable } from "../findings/printable.ts";
import type { Palette } from "../findings/render/palette.ts";
import { describeSignature } from "../findings/render/pretty.ts";
import { count } from "../findings/wording.ts";
import type { Lookup, SecurityContacts } from "./lookup.ts";

function rows(label: string, values: readonly string[], paint = (text: string): string => text): string[] {
  return values.map((value, index) => `  ${(index === 0 ? label : "").padEnd(12)}${paint(printable(value))}`);
}

function currency({ current, expires }: SecurityContacts, paint: Palette): string[] {
  if (current === null) return rows("Current", ["unknown: there is no readable Expires"], paint.yellow);
  return current
    ? rows("Current", [`yes, until ${expires}`], paint.green)
    : rows("Current", [`NO: expired on ${expires}`], paint.red);
}

function renderSecurity(security: SecurityContacts, paint: Palette): string[] {
  const { status, contacts, signature, errors, bugBounty } = security;
  const heading = paint.bold("Report a vulnerability");
  if (status === "absent" || status === "unreachable")
    return [heading, ...rows("Nobody", security.cautions, paint.red)];
  const signaturePaint = { verified: paint.green, bad: paint.red, unverified: paint.yellow }[
    signature?.status ?? "unverified"
  ];
  const numbered = contacts.map(({ value }, index) => (contacts.length > 1 ? `${index + 1}. ${value}` : value));
  return [
    heading,
    ...rows("Contact", numbered.length > 0 ? numbered : ["none is given"], paint.bold),
    ...rows("Policy", security.policy),
    ...rows("Key", security.encryption),
    ...rows("Languages", [security.preferredLanguages.join(", ") || "not stated, so English"]),
    ...rows("Bug bounty", bugBounty === null ? [] : [bugBounty ? "yes" : "no"]),
    ...currency(security, paint),
    ...rows("Signature", [signature ? describeSignature(signature) : "not signed"], signaturePaint),
    ...rows("Caution", security.cautions, paint.yellow),
    ...rows(
      "Source",
      [security.location + (errors > 0 ? ` (${count(errors, "error")}; see doorplate check)` : "")],
      paint.dim,
    ),
  ];
}

export function renderLookup({ security }: Lookup, paint: Palette): string {
  return `${renderSecurity(security, paint).join("\n")}\n`;
}
