import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { check, checkSecurityTxt } from "../../src/index.ts";
import { type Difference, differenceClasses } from "./sectxt-differences.ts";
import { measureFix } from "./security-txt-fix.ts";
import type { Outcome, Suite } from "./suite.ts";

interface Entry {
  code: string;
  line: number | null;
}

interface Verdict {
  file: string;
  valid?: boolean;
  crash?: string;
  errors: Entry[];
  recommendations: Entry[];
  notifications: Entry[];
}

const oracleFile = "sectxt-0.9.8.jsonl";
const now = new Date("2026-01-01T00:00:00Z");
/** GnuPG's verdicts date from December 2026, and a key's expiry depends on the day. */
const gnupgDay = new Date("2026-12-15T00:00:00Z");

function differences(verdict: Verdict, bytes: Buffer): { valid: boolean; found: Difference[] } {
  const { findings, status } = checkSecurityTxt(bytes, { now, limits: { findingsPerCode: 1e6 } });
  const theirs = [
    ...verdict.errors.map((entry) => ({ ...entry, severity: "error" })),
    ...verdict.recommendations.map((entry) => ({ ...entry, severity: "warning" })),
    ...verdict.notifications.map((entry) => ({ ...entry, severity: "note" })),
  ];
  const lines = bytes.toString().split(/\r?\n/);
  const shared = {
    bytes,
    lines,
    ourCodes: findings.map(({ code }) => code),
    theirCodes: theirs.map(({ code }) => code),
  };
  const only = (side: Difference["side"], these: typeof theirs, others: typeof theirs): Difference[] =>
    these
      .filter((a) => !others.some((b) => a.code === b.code && a.line === b.line && a.severity === b.severity))
      .map(({ code, line }) => ({ side, code, line, text: lines[(line ?? 0) - 1] ?? "", ...shared }));
  return { valid: status === "valid", found: [...only("ours", findings, theirs), ...only("theirs", theirs, findings)] };
}

function compareWithSectxt(folder: string): Outcome[] {
  const verdicts: Verdict[] = readFileSync(join(folder, oracleFile), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const filesByClass = new Map(Object.keys(differenceClasses).map((name) => [name, new Set<string>()]));
  let [sameVerdict, sameFindings] = [0, 0];
  const outcomes = verdicts.map((verdict): Outcome => {
    const { file } = verdict;
    const failures: string[] = [];
    try {
      const recorded = verdict.crash ? { ...verdict, errors: [], recommendations: [], notifications: [] } : verdict;
      const { valid, found } = differences(recorded, readFileSync(join(folder, file)));
      if (valid === verdict.valid) sameVerdict++;
      if (found.length === 0) sameFindings++;
      for (const difference of verdict.crash ? [] : found) {
        const name = Object.keys(differenceClasses).find((key) => differenceClasses[key]?.(difference));
        if (name) filesByClass.get(name)?.add(file);
        else
          failures.push(
            `only ${difference.side === "ours" ? "we report" : "sectxt reports"} ${difference.code} on line ${difference.line}`,
          );
      }
    } catch (error) {
      failures.push(`crashed: ${error}`);
    }
    return { name: file, failures };
  });
  console.log(
    `  ${verdicts.length} files: ${sameVerdict} with sectxt's verdict, ${sameFindings} with exactly its findings`,
  );
  for (const [name, { size }] of filesByClass)
    if (size > 0) console.log(`  ${String(size).padStart(5)} differ by ${name}`);
  return outcomes;
}

/** The corpus's README lists GnuPG's verdicts, a line each: `- bad signature: 0171`. */
async function compareWithGnupg(folder: string): Promise<Outcome[]> {
  const readme = join(folder, "README.md");
  const lines = existsSync(readme)
    ? readFileSync(readme, "utf8").matchAll(/^- (good|bad) signature(, key expired[^:]*)?: (.+)$/gm)
    : [];
  const outcomes: Outcome[] = [];
  for (const [, verdict, expired, names = ""] of lines) {
    for (const name of names.split(/,\s*/)) {
      const keys = [readFileSync(join(folder, `${name}.key.asc`))];
      const { signature } = await check(readFileSync(join(folder, `${name}.txt`)), {
        format: "security.txt",
        now: gnupgDay,
        keys,
      });
      const expected = verdict === "bad" ? "bad" : `verified, ${expired ? "expired" : "current"}`;
      const actual = signature?.status === "verified" ? `verified, ${signature.keyState}` : signature?.status;
      outcomes.push({
        name: `${name}.txt`,
        failures: actual === expected ? [] : [`GnuPG says ${expected}; we say ${actual}`],
      });
    }
  }
  console.log(
    `  ${outcomes.filter(({ failures }) => failures.length === 0).length} of ${outcomes.length} signatures get GnuPG's verdict`,
  );
  return outcomes;
}

function undocumentedClasses(): Outcome {
  const page = readFileSync(new URL("../../docs/conformance.md", import.meta.url), "utf8");
  const missing = Object.keys(differenceClasses).filter((name) => !page.includes(`| \`${name}\` |`));
  return { name: "docs/conformance.md", failures: missing.map((name) => `it does not explain ${name}`) };
}

export const securityTxtSuite: Suite = {
  folder: "security-txt",
  recognises: (path) => existsSync(join(path, oracleFile)),
  run: async (path) => [
    ...compareWithSectxt(path),
    ...(await compareWithGnupg(path)),
    await measureFix(path, now),
    undocumentedClasses(),
  ],
};
