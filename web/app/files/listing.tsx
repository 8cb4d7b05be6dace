import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { printable } from "../../../src/findings/printable.ts";
import type { Finding } from "../../../src/findings/report.ts";
import { count } from "../../../src/findings/wording.ts";
import { lineBreaks } from "../../../src/syntax/lines.ts";
import { FindingNote } from "./finding-note.tsx";
import { type LineRange, type LineRow, listingRows } from "./listing-rows.ts";
import { gravest, severityLooks } from "./status.tsx";

const unfoldedAtOnce = 500;

function toneOf(findings: readonly Finding[]): string {
  const severity = gravest(findings);
  return severity ? severityLooks[severity].tone : "";
}

function Line({ row }: { row: LineRow }): JSX.Element {
  return (
    <>
      <div class={`line ${toneOf(row.findings)}`}>
        <span class="number">{row.number}</span>
        <code>
          {row.pieces.map(({ text, findings }) =>
            findings.length > 0 ? <mark class={toneOf(findings)}>{printable(text)}</mark> : printable(text),
          )}
        </code>
      </div>
      {row.findings.map((finding) => (
        <FindingNote finding={finding} />
      ))}
    </>
  );
}

/** A file with each finding under its line. Those on the file as a whole come after it. */
export function Listing({ text = "", findings }: { text?: string; findings: readonly Finding[] }): JSX.Element {
  const [unfolded, setUnfolded] = useState<LineRange[]>([]);
  const lines = useMemo(() => text.split(lineBreaks), [text]);
  const rows = useMemo(() => (text ? listingRows(lines, findings, unfolded) : []), [lines, findings, unfolded]);
  const general = findings.filter(({ line }) => line === null || !text);
  return (
    <>
      {rows.length > 0 && (
        <div class="listing">
          {rows.map((row) => {
            if (row.kind === "line") return <Line row={row} />;
            const last = Math.min(row.last, row.first + unfoldedAtOnce - 1);
            return (
              <button type="button" class="gap" onClick={() => setUnfolded([...unfolded, [row.first, last]])}>
                Show {count(last - row.first + 1, "more line")}
              </button>
            );
          })}
        </div>
      )}
      {general.length > 0 && (
        <div class="general">
          {rows.length > 0 && <p class="eyebrow">The file as a whole</p>}
          {general.map((finding) => (
            <FindingNote finding={finding} />
          ))}
        </div>
      )}
    </>
  );
}
