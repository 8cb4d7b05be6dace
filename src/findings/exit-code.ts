import { isError } from "./document.ts";
import type { TargetReport } from "./report.ts";

/** 0: no errors. 1: errors, or warnings when strict. 2: the job could not be done. */
export function exitCodeFor(results: readonly TargetReport[], strict = false): 0 | 1 | 2 {
  const documents = results.flatMap((result) => result.documents);
  if (results.some((result) => result.error !== undefined)) return 2;
  if (documents.some(({ status, findings }) => status === "unreachable" && findings.some(isError))) return 2;
  if (results.some((result) => !result.valid)) return 1;
  return strict && documents.some(({ findings }) => findings.some(({ severity }) => severity === "warning")) ? 1 : 0;
}
