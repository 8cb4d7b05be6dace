/** Joins a visit's documents to those stored. An unreachable file keeps its last good reading, marked stale. */
import { isError } from "../../findings/document.ts";
import type { DocumentReport, DocumentStatus, FormatName } from "../../findings/report.ts";
import { formats } from "../../formats/formats.ts";
import { isPublished } from "../documents.ts";
import { groupBy, timeText } from "../engine/rows.ts";
import type { IndexedDocument } from "../model.ts";
import type { SiteResult } from "../store.ts";

export function visitedFormats({ report, domain, origin }: SiteResult): Map<FormatName, DocumentReport[]> {
  if (report.error === undefined || report.documents.length > 0)
    return groupBy(report.documents, ({ format }) => format);
  return new Map(
    formats.map(({ name, paths }) => {
      const location = (origin ?? `https://${domain}`) + paths[0];
      return [name, [{ format: name, location, status: "unreachable", findings: [] }]];
    }),
  );
}

export function mergeDocuments(
  earlier: readonly IndexedDocument[],
  visited: readonly DocumentReport[],
  { checkedAt, report }: SiteResult,
): IndexedDocument[] {
  const kept = (document: IndexedDocument, failed: DocumentReport): IndexedDocument => {
    // When a host is down, the cause stands on security.txt alone.
    const cause = [failed, ...report.documents].find((one) => one.status === "unreachable" && one.findings.length > 0);
    const staleReason = cause?.findings[0]?.message ?? report.error ?? "The file could not be fetched.";
    return { ...document, stale: true, staleReason };
  };
  const [first] = visited;
  if (first?.status === "unreachable" && earlier.some(isPublished))
    return earlier.map((document) => (isPublished(document) ? kept(document, first) : document));

  const byAddress = groupBy(earlier.filter(isPublished), (one) => one.redirects?.[0]?.from ?? one.location);
  const fresh = { checkedAt: timeText(checkedAt.getTime()), stale: false };
  return visited.map((document) => {
    const good = document.status === "unreachable" ? byAddress.get(document.location)?.[0] : undefined;
    return good ? kept(good, document) : Object.assign({}, document, fresh);
  });
}

export const hasError = (documents: readonly DocumentReport[]): boolean =>
  documents.some(({ findings }) => findings.some(isError));

/** A format's status, from all its documents. */
export function statusOf(documents: readonly DocumentReport[]): DocumentStatus {
  if (documents.some(isPublished)) return hasError(documents) ? "invalid" : "valid";
  return documents[0]?.status ?? "absent";
}
