import { printable } from "../printable.ts";
import type { Finding, Severity } from "../report.ts";

export interface SectxtMessage {
  code: string;
  message: string;
  line: number | null;
  tag: "ERROR" | "REC" | "NOTE";
}

export interface SectxtView {
  showRecommendations?: boolean;
  showNotifications?: boolean;
  recommendUnknownFields?: boolean;
}

const tags = { error: "ERROR", warning: "REC", note: "NOTE" } as const;

/** sectxt gives these no line, where `check` points at one. */
const wholeFileCodes = new Set([
  "multi_expire",
  "multi_lang",
  "no_canonical_match",
  "no_csaf_file",
  "multiple_csaf_fields",
]);

/** What sectxt calls the causes that we tell apart. */
const sectxtCodes = new Map([
  ["unreachable", "no_security_txt"],
  ["redirect_downgrade", "invalid_uri_scheme"],
]);

/** Findings as Python's sectxt lists them: errors, then recommendations, then notifications. */
export function sectxtMessages(findings: readonly Finding[], view: SectxtView): SectxtMessage[] {
  const shown: Severity[] = ["error"];
  if (view.showRecommendations) shown.push("warning");
  if (view.showNotifications) shown.push("note");
  return shown.flatMap((severity) => {
    const messages = findings
      .filter((finding) => finding.severity === severity)
      .filter(({ code }) => code !== "unknown_field" || view.recommendUnknownFields !== false)
      .map(({ code, message, line }) => ({
        code: sectxtCodes.get(code) ?? code,
        message,
        line: wholeFileCodes.has(code) ? null : line,
        tag: tags[severity],
      }));
    return [...messages.filter(({ line }) => line !== null), ...messages.filter(({ line }) => line === null)];
  });
}

export function renderSectxt(messages: readonly SectxtMessage[]): string {
  if (messages.length === 0) return "✓ Nothing to report.\n";
  return messages
    .map(
      ({ tag, line, code, message }) =>
        `[${tag}] ${line === null ? "" : `L${line}: `}${code} : ${printable(message)}\n`,
    )
    .join("");
}
