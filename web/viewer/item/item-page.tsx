import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { messageOf } from "../../../src/findings/error.ts";
import { count, grouped, quote, shorten } from "../../../src/findings/wording.ts";
import { textOf, textsOf } from "../../../src/formats/collections/members.ts";
import type { CollectionItem } from "../../../src/formats/collections/model.ts";
import { Icon } from "../../common/icon.tsx";
import { Empty, Loading, Notice } from "../../common/states.tsx";
import { Colophon } from "../browse/colophon.tsx";
import { cardsPerPage } from "../browse/gallery.tsx";
import { nameOf } from "../browse/masthead.tsx";
import { Cards } from "../cards.tsx";
import { useDocumentTitle, useViewer } from "../context.ts";
import type { Collection } from "../data/collection.ts";
import { type Entry, extensionOf, titleOf } from "../data/entry.ts";
import { untypedKinds } from "../data/facets.ts";
import { mediaOf } from "../data/media.ts";
import { type FetchedRecord, fetchRecord, likelyRecordUrl, withRecord } from "../data/record.ts";
import { LinkedText } from "../linked-text.tsx";
import { frontOf } from "../view-state.ts";
import { FacetLinks, Facts, Fields, Files, Rights } from "./facts.tsx";
import { Stage } from "./stage.tsx";

interface ItemPageProps {
  collection: Collection;
  itemKey: string;
  /** What the visitor was browsing, for the way back and the steps to either side. */
  matches: Entry[];
}

const mostParts = 240;

function ItemBar({ collection, itemKey, matches }: ItemPageProps): JSX.Element {
  const { state, href, go } = useViewer();
  const index = useMemo(() => matches.findIndex(({ key }) => key === itemKey), [matches, itemKey]);
  const [previous, next] = index < 0 ? [] : [matches[index - 1], matches[index + 1]];
  useLayoutEffect(() => {
    const step = (event: KeyboardEvent): void => {
      const wanted = event.key === "ArrowLeft" ? previous : event.key === "ArrowRight" ? next : undefined;
      if (!wanted || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      if (event.target instanceof Element && event.target.closest("dialog, audio, video, input, textarea, .views"))
        return;
      go({ item: wanted.key });
    };
    addEventListener("keydown", step);
    return () => removeEventListener("keydown", step);
  });
  const page = index >= 0 && state.view === "grid" ? Math.floor(index / cardsPerPage) + 1 : state.page;
  const stepTo = (entry: Entry | undefined, icon: "previous" | "next", label: string): JSX.Element => (
    <button
      type="button"
      class="button square"
      aria-label={label}
      disabled={!entry}
      onClick={() => go({ item: entry?.key })}
    >
      <Icon name={icon} />
    </button>
  );
  return (
    <nav class="door item-bar" aria-label="Collection">
      <div class="wrap">
        <a class="way-back" href={href({ item: undefined, page })}>
          <Icon name="back" />
          <span dir="auto">{shorten(nameOf(collection), 200)}</span>
        </a>
        {index >= 0 && matches.length > 1 && (
          <div class="steps">
            <span class="soft">
              {grouped(index + 1)} of {grouped(matches.length)}
              {!collection.isSettled && "+"}
            </span>
            {stepTo(previous, "previous", "Previous item")}
            {stepTo(next, "next", "Next item")}
          </div>
        )}
      </div>
    </nav>
  );
}

function CopyLink({ itemKey }: { itemKey: string }): JSX.Element {
  const { state, href } = useViewer();
  const [outcome, setOutcome] = useState<"copied" | "refused">();
  const link = new URL(href({ ...frontOf(state.path), item: itemKey }), location.href).href;
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setOutcome("copied");
    } catch {
      // There is no clipboard on plain http.
      setOutcome("refused");
    }
  };
  if (outcome === "refused")
    return (
      <input class="input" readOnly aria-label="Link to this item" value={link} ref={(input) => input?.select()} />
    );
  return (
    <button type="button" class="button" onClick={copy}>
      <Icon name={outcome ? "check" : "link"} />
      <span aria-live="polite">{outcome ? "Link copied" : "Copy link"}</span>
    </button>
  );
}

interface ArticleProps extends Omit<ItemPageProps, "matches"> {
  item: CollectionItem;
  recordUrl: string | undefined;
  problem: string | undefined;
}

function Article({ collection, itemKey, item, recordUrl, problem }: ArticleProps): JSX.Element {
  const { state, href } = useViewer();
  const title = titleOf(item);
  const media = mediaOf(item, recordUrl ?? collection.url);
  const parts = collection.partsOf(itemKey);
  const heading = useRef<HTMLHeadingElement>(null);
  useDocumentTitle(`${shorten(title, 100)} · ${nameOf(collection)}`);
  useLayoutEffect(() => {
    const focused = document.activeElement;
    if (!focused?.matches(".steps button:enabled")) heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, []);
  return (
    <article class={media.length > 0 ? "wrap item" : "wrap item unpictured"}>
      <Stage media={media} title={title} alt={textOf(extensionOf(item).alt) ?? title} />
      <div class="label">
        <header>
          {item.type && !untypedKinds.has(item.type) && <p class="eyebrow">{item.type}</p>}
          <h1 ref={heading} class={title.length > 70 ? "long" : undefined} dir="auto" tabIndex={-1}>
            {title}
          </h1>
          {item.creator && (
            <p class="byline" dir="auto">
              <FacetLinks collection={collection} facet="creator" texts={textsOf(item.creator)} />
            </p>
          )}
          {item.date && <p class="byline soft">{item.date}</p>}
        </header>
        {item.description && (
          <p class="description" dir="auto">
            <LinkedText text={item.description} />
          </p>
        )}
        {problem && <Notice tone="warn">The full record is missing. {problem}</Notice>}
        <Facts collection={collection} item={item} />
        <Rights collection={collection} item={item} />
        <div class="actions">
          {item.collectionUrl && (
            <a class="button primary" href={href(frontOf([...state.path, itemKey]))}>
              Open this collection
            </a>
          )}
          <CopyLink itemKey={itemKey} />
          <Files item={item} />
        </div>
        <Fields collection={collection} item={item} />
      </div>
      {parts.length > 0 && (
        <section class="parts">
          <h2 class="section-title">
            {count(parts.length, "part")}
            {parts.length > mostParts && `, of which the first ${mostParts}`}
          </h2>
          <Cards collection={collection} entries={parts.slice(0, mostParts)} small />
        </section>
      )}
    </article>
  );
}

function Item({ collection, itemKey }: Omit<ItemPageProps, "matches">): JSX.Element {
  const { state, href } = useViewer();
  const summary = collection.find(itemKey)?.item;
  const url = summary ? summary.detailUrl : collection.isSettled ? undefined : likelyRecordUrl(collection, itemKey);
  const [fetched, setFetched] = useState<{ url: string; record?: FetchedRecord; problem?: string }>();
  useEffect(() => {
    if (url === undefined) return;
    fetchRecord(collection, url).then(
      (record) => setFetched({ url, record }),
      (error: unknown) => setFetched({ url, problem: messageOf(error) }),
    );
  }, [url]);

  const { record, problem } = fetched && fetched.url === url ? fetched : { record: undefined, problem: undefined };
  const guessed = record?.item.id === itemKey ? record.item : undefined;
  const item = summary && record ? withRecord(summary, record.item) : (summary ?? guessed);
  if (item)
    return <Article collection={collection} itemKey={itemKey} item={item} recordUrl={record?.url} problem={problem} />;
  if (!collection.isSettled) return <Loading>Looking for the item…</Loading>;
  return (
    <Empty title="There is no such item here" heading="h1">
      <p>
        {collection.problem ??
          `No item has the id ${quote(itemKey)}. It may have been removed since the link was made.`}
      </p>
      <a class="button" href={href(frontOf(state.path))}>
        Browse the collection
      </a>
    </Empty>
  );
}

export function ItemPage(props: ItemPageProps): JSX.Element {
  return (
    <div>
      <ItemBar {...props} />
      <Item key={props.itemKey} collection={props.collection} itemKey={props.itemKey} />
      <Colophon collection={props.collection} />
    </div>
  );
}
