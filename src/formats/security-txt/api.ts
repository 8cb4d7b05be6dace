import { documentReport } from "../../findings/document.ts";
import type { DocumentReport } from "../../findings/report.ts";
import { type CheckOptions, checkContext } from "../format.ts";
import { dataOf, type SecurityTxt } from "./data.ts";
import { securityTxt } from "./index.ts";
import { parseFile } from "./parse.ts";

/**
 * Reads the fields of a security.txt, however broken it is. It never throws.
 *
 * @example
 * parseSecurityTxt("Contact: mailto:security@example.org\n").contacts.email; // ["security@example.org"]
 */
export function parseSecurityTxt(input: Uint8Array | string): SecurityTxt {
  return dataOf(parseFile(input));
}

/**
 * Checks a security.txt at once. Give bytes to have the encoding checked too. A signature's form is checked,
 * but verifying it takes `check` and a key.
 *
 * @example
 * checkSecurityTxt("Contact: security@example.org\n", { now: new Date() }).status; // "invalid"
 */
export function checkSecurityTxt(input: Uint8Array | string, options: CheckOptions): DocumentReport<SecurityTxt> {
  return documentReport(securityTxt.check(input, checkContext(options, "security.txt")), options.ignore);
}
