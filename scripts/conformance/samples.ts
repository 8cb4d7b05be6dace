import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { check, type DocumentReport, type FormatName, fix } from "../../src/index.ts";
import type { Outcome } from "./suite.ts";

export interface Sample {
  file: string;
  status: "valid" | "invalid";
  /** How many findings of each code. */
  findings: Record<string, number>;
  /** Further faults of a report. */
  judge?(report: DocumentReport, bytes: Uint8Array): string[];
}

/** After the samples were made, so that none is from the future. */
const now = new Date("2026-06-01T00:00:00Z");

async function faultsOf(bytes: Uint8Array, format: FormatName, sample: Sample): Promise<string[]> {
  const report = await check(bytes, { format, now });
  const counts: Record<string, number> = {};
  for (const { code } of report.findings) counts[code] = (counts[code] ?? 0) + 1;
  const fixed = await fix(bytes, { format, now });
  const faults = [
    report.status !== sample.status && `it is ${report.status}`,
    !isDeepStrictEqual(counts, sample.findings) && `its findings are ${JSON.stringify(counts)}`,
    fixed.report.status !== sample.status && `fix makes it ${fixed.report.status}`,
    (await fix(fixed.text, { format, now })).changes.length > 0 && "a second fix changes it again",
  ];
  return [...faults.filter((fault) => fault !== false), ...(sample.judge?.(report, bytes) ?? [])];
}

/** Holds each sample against the result that its corpus states. */
export async function runSamples(folder: string, format: FormatName, samples: Sample[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const sample of samples) {
    const path = join(folder, sample.file);
    const failures = existsSync(path) ? await faultsOf(readFileSync(path), format, sample) : ["it is not there"];
    outcomes.push({ name: sample.file, failures });
  }
  console.log(
    `  ${outcomes.filter(({ failures }) => failures.length === 0).length} of ${samples.length} samples as stated`,
  );
  return outcomes;
}
