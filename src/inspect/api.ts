import { documentReport } from "../findings/document.ts";
import type { DocumentReport } from "../findings/report.ts";
import { type ContentOptions, inspectContent } from "./content.ts";

/**
 * Checks a file of any of the formats. With `keys`, a security.txt's signature is verified.
 *
 * @example
 * const report = await check("Contact: security@example.org\n", { now: new Date() });
 * report.findings.map((finding) => finding.code); // ["no_expire", "not_signed", "no_uri"]
 */
export async function check(input: Uint8Array | string, options: ContentOptions): Promise<DocumentReport> {
  return documentReport(await inspectContent(input, options), options.ignore);
}
