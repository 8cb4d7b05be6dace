import type { CheckedDocument } from "../findings/document.ts";
import type { OpenContributions } from "../formats/open-contributions/data.ts";
import type { SecurityTxt } from "../formats/security-txt/data.ts";

/** Holds a site's descriptor against its security.txt. The findings stand on the descriptor. */
export async function checkAcrossFiles(documents: readonly CheckedDocument[]): Promise<void> {
  const descriptor = documents.find(({ format }) => format === "open-contributions");
  const security = documents.find(({ format }) => format === "security.txt");
  if (!descriptor?.data || !security) return;
  const { securityContactRules } = await import("../formats/open-contributions/rules/security-contact.ts");
  const { locateFindings } = await import("../formats/json-places.ts");
  descriptor.findings.run(
    securityContactRules,
    descriptor.data as OpenContributions,
    security as CheckedDocument<unknown, SecurityTxt>,
  );
  locateFindings(descriptor);
}
