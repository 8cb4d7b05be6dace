import { documentReport } from "../../findings/document.ts";
import type { DocumentReport } from "../../findings/report.ts";
import { type CheckOptions, checkContext } from "../format.ts";
import { type ContributingTxt, dataOf } from "./data.ts";
import { contributingTxt } from "./index.ts";
import { parseFile } from "./parse.ts";

/**
 * Reads the fields of a contributing.txt, however broken it is. It never throws.
 *
 * @example
 * parseContributingTxt("Admin: Web team\nBugs: example.org/bugs\n").uris.bugs; // ["https://example.org/bugs"]
 */
export function parseContributingTxt(input: Uint8Array | string): ContributingTxt {
  return dataOf(parseFile(input));
}

/**
 * Checks a contributing.txt at once. Give bytes to have the encoding checked too.
 *
 * @example
 * checkContributingTxt("Admin: Web team\n", { now: new Date() }).findings[0].code; // "contrib_no_bugs"
 */
export function checkContributingTxt(
  input: Uint8Array | string,
  options: CheckOptions,
): DocumentReport<ContributingTxt> {
  return documentReport(contributingTxt.check(input, checkContext(options, "contributing.txt")), options.ignore);
}
