import type { ComponentChildren, JSX } from "preact";

interface LedgerProps {
  title: string;
  id?: string;
  /** What stands under the title. */
  note?: ComponentChildren;
  /** Puts the heading above, and gives the content the page's whole width. */
  wide?: boolean;
  children: ComponentChildren;
}

/** A ruled section with its heading in the margin. */
export function Ledger({ title, id, note, wide, children }: LedgerProps): JSX.Element {
  return (
    <section class={wide ? "ledger wide" : "ledger"}>
      <header>
        <h2 id={id} tabIndex={id ? -1 : undefined}>
          {title}
        </h2>
        {note && <p class="soft">{note}</p>}
      </header>
      <div class="stack">{children}</div>
    </section>
  );
}
