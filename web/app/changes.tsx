import type { JSX } from "preact";
import { printable } from "../../src/findings/printable.ts";
import type { Change } from "../../src/store/model.ts";
import { day } from "./dates.ts";
import { siteHref } from "./route.ts";

/** History, newest first. */
export function Changes({ changes, namesSites }: { changes: Change[]; namesSites?: boolean }): JSX.Element {
  return (
    <ol class="bare history">
      {changes.map(({ id, at, domain, summary, before, after }) => (
        <li key={id}>
          <time dateTime={at}>{day(at)}</time>
          <div>
            {namesSites && <a href={siteHref(domain)}>{domain}</a>}
            <p>{printable(summary)}</p>
            {!namesSites && before.length + after.length > 0 && (
              <p class="hint">
                <code>{printable(before.join(", ")) || "none"}</code> →{" "}
                <code>{printable(after.join(", ")) || "none"}</code>
              </p>
            )}
          </div>
        </li>
      ))}
    </ol>
  );
}
