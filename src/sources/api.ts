import { targetReport } from "../findings/document.ts";
import type { TargetReport } from "../findings/report.ts";
import { type Lookup, summarise } from "../inspect/lookup/lookup.ts";
import { Checker, type TargetOptions } from "./check-target.ts";
import type { NetworkOptions } from "./http/settings.ts";
import { siteUrl } from "./target.ts";

type LookupOptions = Pick<TargetOptions, "now" | "keys" | keyof NetworkOptions>;

/**
 * Checks all that a live site publishes about itself. The address is taken as the operator's own, so it may be
 * private; what it redirects or links to may not.
 *
 * @example
 * const { valid, documents } = await checkSite("example.org");
 */
export async function checkSite(address: string, options: TargetOptions = {}): Promise<TargetReport> {
  return targetReport(await new Checker(options).checkSite(address), options.ignore);
}

/**
 * Finds whom to contact at a site and whether to trust the answer, where to report bugs, and what it publishes.
 *
 * @example
 * const { security } = await lookup("example.org");
 * console.log(security.contacts[0]?.value, security.current);
 */
export async function lookup(address: string, options: LookupOptions = {}): Promise<Lookup> {
  const checker = new Checker({ ...options, itemSample: 0 });
  const { documents } = await checker.checkSite(siteUrl(address).origin);
  return summarise(address, documents, checker.options.now);
}
