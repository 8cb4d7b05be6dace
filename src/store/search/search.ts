import type { CollectionItem } from "../../formats/collections/model.ts";
import type { Context } from "../engine/engine.ts";
import { QueryError } from "../errors.ts";
import type { SearchHit, SearchQuery, SearchResults } from "../model.ts";
import { cursorFor, pageLimit, readCursor } from "../read/paging.ts";
import { findCandidates } from "./candidates.ts";
import { type EntryDetails, excerpt } from "./entries.ts";
import { rank } from "./rank.ts";
import { searchWordsOf } from "./words.ts";

/** Matches that are ranked, unless one page is to hold more. */
const mostRanked = 1000;
const mostWords = 64;
const shortestPrefix = 3;

async function hitsFor({ engine, db }: Context, ids: readonly number[]): Promise<SearchHit[]> {
  if (ids.length === 0) return [];
  const rows = await db
    .selectFrom("entries")
    .leftJoin("collections as c", "c.id", "entries.collection_id")
    .select(["entries.id", "kind", "entries.domain", "entries.title", "entries.confirmed", "details", "collection_id"])
    .select(["c.title as collectionTitle", "c.manifest_url as manifestUrl", "c.license"])
    .where(engine.oneOf("entries.id", ids))
    .execute();
  const hits = new Map<number, SearchHit>();
  for (const { id, kind, domain, title, details, collection_id, collectionTitle, manifestUrl, ...row } of rows) {
    const collection =
      collection_id && manifestUrl ? { id: collection_id, title: collectionTitle ?? "", manifestUrl } : null;
    const item = kind === "item" ? (JSON.parse(details) as CollectionItem) : null;
    const shown: EntryDetails = item
      ? {
          description: excerpt(item.description),
          url: (row.confirmed ? item.canonicalUrl : undefined) ?? item.detailUrl ?? item.mediaUrl ?? null,
          license: item.license ?? row.license,
        }
      : JSON.parse(details);
    hits.set(id, { kind, domain, title, ...shown, collection, item });
  }
  return ids.flatMap((id) => hits.get(id) ?? []);
}

export async function search(context: Context, query: SearchQuery): Promise<SearchResults> {
  const limit = pageLimit(query.limit);
  const [offset = 0] = readCursor<[number]>(query.cursor, ["number"]) ?? [];
  if (query.from !== undefined && query.to !== undefined && query.from > query.to)
    throw new QueryError(`The years run backwards: ${query.from} is after ${query.to}.`);
  const words = searchWordsOf(query.text.slice(0, 2000)).slice(0, mostWords);
  // Punctuation alone is text that nothing has, and not a wish to list everything.
  if (words.length === 0 && query.text.trim() !== "")
    return { results: [], total: 0, totalIsExact: true, nextCursor: null };

  const most = Math.max(mostRanked, limit);
  let { candidates, isComplete } = await findCandidates(context, query, words, most);
  const last = words.at(-1) ?? "";
  const prefix = candidates.length === 0 && last.length >= shortestPrefix ? last : undefined;
  if (prefix) ({ candidates, isComplete } = await findCandidates(context, query, words.with(-1, `${prefix}*`), most));

  const ids = rank(candidates, words, prefix);
  const end = Math.max(0, offset) + limit;
  return {
    results: await hitsFor(context, ids.slice(end - limit, end)),
    total: ids.length,
    totalIsExact: isComplete,
    nextCursor: end < ids.length ? cursorFor([end]) : null,
  };
}
