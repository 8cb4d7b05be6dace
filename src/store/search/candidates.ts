/**
 * Finds what is worth ranking. A common word may match half the index, and no database ranks that in time. So at
 * most `most` matches are taken, and when there are more, the likeliest winners are looked up besides.
 */
import { type RawBuilder, sql } from "kysely";
import type { Context, TermQuery } from "../engine/engine.ts";
import { hitKinds } from "../hit-kinds.ts";
import { domainKey } from "../identity.ts";
import type { SearchQuery } from "../model.ts";
import type { Candidate } from "./rank.ts";
import { isRareTerm, term } from "./terms.ts";

const kindsAboveItems = hitKinds.filter((kind) => kind !== "item");
/** Years are 32-bit in the database. */
const farthestYear = 1_000_000;

export function yearConditions({ from, to }: { from?: number; to?: number }): RawBuilder<boolean>[] {
  const bounded = (year: number): number => Math.min(Math.max(Math.trunc(year), -farthestYear), farthestYear);
  return [
    ...(from === undefined ? [] : [sql<boolean>`year_to >= ${bounded(from)}`]),
    ...(to === undefined ? [] : [sql<boolean>`year_from <= ${bounded(to)}`]),
  ];
}

function filterTerms({ kinds, domain, collection, license, type, from, to }: SearchQuery): TermQuery {
  const groups: string[][] = [];
  if (kinds?.length && !kinds.includes("item")) groups.push(kinds.map(term.kind));
  if (domain) groups.push([term.domain(domainKey(domain))]);
  if (collection) groups.push([term.collection(collection)]);
  if (license) groups.push([term.license(license)]);
  if (type) groups.push([term.type(type)]);
  if (from !== undefined || to !== undefined) groups.push(term.periods(from ?? -farthestYear, to ?? farthestYear));
  return groups;
}

async function lookUp(
  { engine, db }: Context,
  query: SearchQuery,
  terms: TermQuery,
  most: number,
): Promise<Candidate[]> {
  const conditions: RawBuilder<unknown>[] = yearConditions(query);
  if (query.kinds?.includes("item")) conditions.push(engine.oneOf("kind", query.kinds));
  if (!query.domain && !query.collection) {
    const mirrors = sql`select id from collections where mirror_of is not null`;
    conditions.push(sql`(collection_id is null or collection_id not in (${mirrors}))`);
  }
  const source =
    terms.length > 0 ? engine.entriesMatching(terms, terms.flat().some(isRareTerm)) : sql`entries where true`;
  const { rows } = await sql<Candidate>`
    select id, kind, title, identity, confirmed, collection_id
    from ${sql.join([source, ...conditions], sql` and `)} ${terms.length > 0 ? sql`` : sql`order by id`} limit ${most}`.execute(
    db,
  );
  return rows;
}

export async function isKnownWord(context: Context, word: string): Promise<boolean> {
  return (await lookUp(context, { text: word }, [[word]], 1)).length > 0;
}

export async function findCandidates(
  context: Context,
  query: SearchQuery,
  words: readonly string[],
  most: number,
): Promise<{ candidates: Candidate[]; isComplete: boolean }> {
  const filters = filterTerms(query);
  const all = (terms: readonly string[]): TermQuery => [...[...new Set(terms)].map((one) => [one]), ...filters];
  const inTitle = words.length > 0 ? await lookUp(context, query, all(words.map(term.inTitle)), most + 1) : [];
  const matches = inTitle.length > most ? [] : await lookUp(context, query, all(words), most + 1);
  const isComplete = inTitle.length <= most && matches.length <= most;
  const found = [...inTitle, ...matches];
  if (inTitle.length > most) found.push(...(await lookUp(context, query, all([term.wholeTitle(words)]), 100)));
  if (!isComplete && (query.kinds?.some((kind) => kind !== "item") ?? true))
    found.push(...(await lookUp(context, query, [kindsAboveItems.map(term.kind), ...all(words)], 200)));
  return { candidates: [...new Map(found.map((one) => [one.id, one])).values()], isComplete };
}
