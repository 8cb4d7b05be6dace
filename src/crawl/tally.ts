import type { DocumentStatus, FormatName, TargetReport } from "../findings/report.ts";

/** What some part of a crawl came to. */
export interface Tally {
  /** Sites that were visited and stored. */
  crawled: number;
  /** Sites that were up to date already. */
  skipped: number;
  /** Sites that could not be checked for a fault of ours. Those that do not answer are `unreachable` in `formats`. */
  failed: number;
  /** Sites that links added to the crawl. They count as crawled or skipped too. */
  discovered: number;
  /** The crawled sites, by what was found of each format. */
  formats: Partial<Record<FormatName, Record<DocumentStatus, number>>>;
  collections: number;
  /** Collections that could not be read to their end. */
  incompleteCollections: number;
  /** Items that were read. Those that a server says are unchanged are not. */
  items: number;
  changes: number;
}

export const emptyTally = (): Tally => ({
  crawled: 0,
  skipped: 0,
  failed: 0,
  discovered: 0,
  formats: {},
  collections: 0,
  incompleteCollections: 0,
  items: 0,
  changes: 0,
});

/** A format with several documents has the first of these statuses that one of them has. */
const precedence: readonly DocumentStatus[] = ["invalid", "valid", "unreachable", "absent"];

function countStatus(tally: Tally, format: FormatName, status: DocumentStatus, sites: number): void {
  tally.formats[format] ??= { valid: 0, invalid: 0, absent: 0, unreachable: 0 };
  tally.formats[format][status] += sites;
}

export function countReport(tally: Tally, { documents, error }: TargetReport): void {
  if (error !== undefined) tally.failed++;
  else tally.crawled++;
  for (const format of new Set(documents.map((document) => document.format))) {
    const status = precedence.find((one) => documents.some((it) => it.format === format && it.status === one));
    if (status) countStatus(tally, format, status, 1);
  }
}

export function addTally(total: Tally, { formats = {}, ...counts }: Partial<Tally>): void {
  for (const [name, amount] of Object.entries(counts)) if (name in total) total[name as keyof typeof counts] += amount;
  for (const [format, sites] of Object.entries(formats))
    for (const status of precedence) countStatus(total, format as FormatName, status, sites[status]);
}

export const sitesDone = ({ crawled, skipped, failed }: Tally): number => crawled + skipped + failed;
