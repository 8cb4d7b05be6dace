import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { messageOf } from "../../src/findings/error.ts";
import type { CursorPage } from "../../src/store/model.ts";
import { Notice } from "../common/states.tsx";
import { apiUrl, request, useApi } from "./api.ts";
import { Awaited } from "./awaited.tsx";
import type { Query } from "./route.ts";

interface PagedProps<Page extends CursorPage<unknown>> {
  path: string;
  query: Query;
  /** Finishes "Loading …". */
  what: string;
  /** Gets the first page, with the results of all that have been read. */
  children(page: Page): ComponentChildren;
}

interface Later<Page> {
  /** The first page that these follow. Under a new query they no longer count. */
  after: Page;
  pages: Page[];
  pending?: boolean;
  error?: unknown;
}

/** A list from the API, with a button for its next page. */
export function Paged<Page extends CursorPage<unknown>>({
  path,
  query,
  what,
  children,
}: PagedProps<Page>): JSX.Element {
  const result = useApi<Page>(path, query);
  const [later, setLater] = useState<Later<Page>>();
  const show = (first: Page): ComponentChildren => {
    const { pages, pending, error } = later?.after === first ? later : ({ after: first, pages: [] } as Later<Page>);
    const { nextCursor } = pages.at(-1) ?? first;
    const readOn = (cursor: string): void => {
      if (pending || result.pending) return;
      setLater({ after: first, pages, pending: true });
      request<Page>(apiUrl(path, { ...query, cursor })).then(
        (page) => setLater({ after: first, pages: [...pages, page] }),
        (failure: unknown) => setLater({ after: first, pages, error: failure }),
      );
    };
    return (
      <div class="stack">
        {children({ ...first, nextCursor, results: [first, ...pages].flatMap(({ results }) => results) })}
        {error ? <Notice tone="bad">{messageOf(error)}</Notice> : null}
        {nextCursor !== null && (
          <button type="button" class="button more" aria-disabled={pending} onClick={() => readOn(nextCursor)}>
            Show more {what}
          </button>
        )}
      </div>
    );
  };
  return (
    <Awaited result={result} what={what}>
      {show}
    </Awaited>
  );
}
