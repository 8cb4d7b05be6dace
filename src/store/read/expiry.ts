/** A file expires whether or not anyone crawls it, so every reading judges Expires by the present moment. */
import { type RawBuilder, sql } from "kysely";
import type { DocumentStatus, Finding } from "../../findings/report.ts";
import { checkContext } from "../../formats/format.ts";
import { securityTxt } from "../../formats/security-txt/index.ts";
import { expiryOf, hasCode } from "../documents.ts";
import { timeText } from "../engine/rows.ts";
import type { IndexedDocument } from "../model.ts";
import type { SiteRow } from "../tables.ts";

/** Of a row of `reports`. */
export const currentStatus = (now: number): RawBuilder<DocumentStatus> =>
  sql`case when reports.expires_at < ${now} then 'invalid' else reports.status end`;

/** Of a row of `sites`. */
export const isValid = (now: number): RawBuilder<boolean> =>
  sql`(sites.valid = 1 and (sites.expires_at is null or sites.expires_at >= ${now}))`;

/** Of a row of `faults`. */
export const faultHolds = (now: number): RawBuilder<boolean> =>
  sql`((faults.since is null or faults.since < ${now}) and (faults.until is null or faults.until >= ${now}))`;

export function siteAt(site: SiteRow, now: number): { valid: boolean; changedAt: number | null } {
  const { valid, expires_at, lapses_at, changed_at } = site;
  return {
    valid: valid === 1 && (expires_at === null || expires_at >= now),
    changedAt: lapses_at !== null && lapses_at < now ? Math.max(lapses_at, changed_at ?? lapses_at) : changed_at,
  };
}

/** The finding that the checker would give now, in its own words. */
function expiredFinding(expiresAt: number, now: number): Finding | undefined {
  const context = checkContext({ now: new Date(now) }, "security.txt");
  const { findings } = securityTxt.check(`Expires: ${timeText(expiresAt)}\n`, context);
  return findings.items.find(({ code }) => code === "expired");
}

export function documentAt(document: IndexedDocument, now: number): IndexedDocument {
  const expiresAt = expiryOf([document]);
  const expired =
    expiresAt !== null && expiresAt < now && !hasCode(document, "expired") && expiredFinding(expiresAt, now);
  if (!expired) return document;
  const warning = document.findings.find(({ code }) => code === "expires_soon");
  const { line = null, column = null, endColumn = null } = warning ?? {};
  const finding = { ...expired, line, column, endColumn };
  const findings = warning
    ? document.findings.map((other) => (other === warning ? finding : other))
    : [finding, ...document.findings];
  return { ...document, status: "invalid", findings };
}
