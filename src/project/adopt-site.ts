import { isError } from "../findings/document.ts";
import { DoorplateError } from "../findings/error.ts";
import { type Adoption, adopt } from "../publish/adopt.ts";
import { Checker, type TargetOptions } from "../sources/check-target.ts";
import { resolveTarget } from "../sources/target.ts";

/** A config for what a live site, a folder or one file publishes today. */
export async function adoptSite(from: string, options: TargetOptions & { domain?: string }): Promise<Adoption> {
  const target = await resolveTarget(from);
  const checker = new Checker({ ...options, itemSample: 0 });
  const { documents } = await checker.check(from);
  const isListing = (data: unknown): boolean => /^(?:discovery|index)$/.test((data as { kind?: string })?.kind ?? "");
  const found = documents.filter(({ format, model, data }) => model && (format !== "collections" || isListing(data)));
  const notRead = documents.filter(
    ({ format, model, missing, text }) => !model && (missing === "unreachable" || text) && format !== "collections",
  );
  const reasons = notRead.flatMap(({ location, findings: { items } }) => {
    const finding = items.find(isError) ?? items[0];
    return finding ? `${location} was not adopted. ${finding.message}` : [];
  });
  // To go on without a file that may be there would give a config that drops it.
  const isIncomplete = notRead.some(({ format, missing }) => format === "security.txt" && missing === "unreachable");
  if (found.length === 0 || isIncomplete) {
    const outcome = isIncomplete ? `Cannot read what ${from} publishes.` : `${from} has no file to adopt.`;
    throw new DoorplateError([outcome, ...reasons].join("\n"));
  }
  const files = found.map(({ format, text = "" }) => ({ format, text }));
  const domain = options.domain ?? (target.kind === "site" ? target.url.host : undefined);
  const { config, remarks } = await adopt(files, { now: checker.options.now, domain });
  const guesses = found.flatMap(({ location, findings: { items } }) => {
    const finding = items.find(({ code }) => code.endsWith("utf8"));
    return finding ? `${location}: ${finding.message}` : [];
  });
  return { config, remarks: [...reasons, ...guesses, ...remarks] };
}
