import type { Change, Mended } from "../fix.ts";
import { findEnvelope } from "./envelope.ts";
import { withoutLoneCarriageReturns } from "./parse.ts";

export interface Unwrapped extends Mended {
  /** The number that a line of `text` has in the signed file. */
  lineInFile(line: number): number;
}

/**
 * The text of a signed file, ready to be signed again. What stood outside the signature comes along as comments:
 * anyone could have put it there, so it must not become a signed field.
 */
export function unwrapSigned(signed: string): Unwrapped {
  const text = withoutLoneCarriageReturns(signed);
  const envelope = findEnvelope(text);
  if (!envelope) return { text: signed, changes: [], lineInFile: (line) => line };
  const { header, firstLine, lastLine, dataAfter, displaced, blankLineAfter, packet } = envelope;
  const lines = text.replace(/\n$/, "").split("\n");
  const asComments = (outside: string[]): string[] =>
    outside.filter((line) => line.trim() !== "").map((line) => (line.startsWith("#") ? line : `# ${line}`));
  const before = asComments(lines.slice(0, header.line - 1));
  const inside = lines.slice(firstLine - 1, lastLine).map((line) => line.replace(/^- /, ""));
  const after = asComments(dataAfter?.line ? lines.slice(dataAfter.line - 1) : []);

  const changes: Change[] = [];
  if (before.length + after.length > 0)
    changes.push({ line: null, description: "Made the text outside the signature comments inside it." });
  else if (displaced || blankLineAfter || !packet?.ok || !text.endsWith("\n") || /\r(?!\n)/.test(signed)) {
    changes.push({ line: null, description: "Mended the frame of the signed message." });
  }
  return {
    text: [...before, ...inside, ...after, ""].join("\n"),
    changes,
    lineInFile: (line) => Math.max(1, line - before.length + firstLine - 1),
  };
}
