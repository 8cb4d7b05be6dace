import type { Finding } from "./report.ts";
import type { Details, Place, Reporter, Rule, RuleInfo } from "./rule.ts";

/** The findings of one document: at most `limit` a code are kept, and the rest are counted. */
export class FindingList {
  readonly items: Finding[] = [];
  /** By code, the findings past the limit. */
  omitted: Record<string, number> | undefined = undefined;
  private readonly limit: number;
  private keptByCode: Map<string, number> | undefined = undefined;

  constructor(limit: number) {
    this.limit = limit;
  }

  add(rule: RuleInfo, place: Place | null, details?: Details): void {
    // No code can be over the limit before the whole list is, so ordinary files never count by code.
    if (this.items.length >= this.limit && !this.admit(rule.code)) return;
    const column = place === null ? null : place.column;
    const finding: Finding = {
      code: rule.code,
      severity: details?.severity ?? rule.severity,
      line: place === null ? null : place.line,
      column,
      endColumn: place === null || column === null ? null : column + place.length,
      message: details?.message ?? rule.summary,
      help: details?.help ?? rule.help,
      reference: details?.reference ?? rule.reference,
    };
    if (place?.pointer !== undefined) finding.pointer = place.pointer;
    this.items.push(finding);
  }

  run<Subject, Context>(rules: readonly Rule<Subject, Context>[], subject: Subject, context: Context): void {
    let running: RuleInfo;
    const report: Reporter = (place, details) => this.add(running, place, details);
    for (const rule of rules) {
      running = rule;
      rule.check(subject, report, context);
    }
  }

  private admit(code: string): boolean {
    if (!this.keptByCode) {
      this.keptByCode = new Map();
      for (const item of this.items) this.keptByCode.set(item.code, (this.keptByCode.get(item.code) ?? 0) + 1);
    }
    const kept = this.keptByCode.get(code) ?? 0;
    if (kept < this.limit) {
      this.keptByCode.set(code, kept + 1);
      return true;
    }
    this.omitted ??= {};
    this.omitted[code] = (this.omitted[code] ?? 0) + 1;
    return false;
  }
}
