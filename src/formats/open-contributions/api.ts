import { documentReport } from "../../findings/document.ts";
import type { DocumentReport } from "../../findings/report.ts";
import { type CheckOptions, checkContext } from "../format.ts";
import { unreadableError } from "../json-document.ts";
import type { OpenContributions } from "./data.ts";
import { openContributions } from "./index.ts";

/**
 * Checks an open-contributions.json at once. Give `url` to have `organization.domain` held against the host.
 *
 * @example
 * checkOpenContributions('{ "spec_version": "1.0" }', { now: new Date() }).status; // "invalid"
 */
export function checkOpenContributions(
  input: Uint8Array | string,
  options: CheckOptions,
): DocumentReport<OpenContributions> {
  const context = checkContext(options, "open-contributions.json");
  return documentReport(openContributions.check(input, context), options.ignore);
}

/**
 * Reads a descriptor, valid or not. Unknown members are kept; a known one of the wrong JSON type is left out.
 * Throws a `DoorplateError` that names the cause when the input is not JSON, or no descriptor at all.
 *
 * @example
 * parseOpenContributions('{ "organization": { "name": "Example" } }').organization?.name; // "Example"
 */
export function parseOpenContributions(
  input: Uint8Array | string,
  options: Pick<CheckOptions, "limits"> = {},
): OpenContributions {
  // No date decides whether a file can be read.
  const { data, findings } = checkOpenContributions(input, { limits: options.limits, now: new Date(0) });
  if (data) return data;
  throw unreadableError(findings);
}
