/**
 * Finds what is worth ranking. A common word may match half the index, and no database ranks that in time. So at
 * most `most` matches are taken, and when there are more, the likeliest winners are looked up besides.
 */
import { type RawBuilder, sql } from "kysely";
import { daysOfYears } from "../../syntax/day-range.ts";
import type { Context, TermQuery } from "../engine/engine.ts";
import { hitKinds } from "../hit-kinds.ts";
import { domainKey } from "../identity.ts";
import type { SearchQuery } from "../model.ts";
import { dayConditions } from "../read/days.ts";
import type { Candidate } from "./rank.ts";
import { longestShortTitle, term } from "./terms.ts";

const kindsAboveItems = hitKinds.filter((kind) => kind !== "item");
const farthestYear = 100_000;
/** When there are too many matches to rank, at least so many of the best are among those that are. */
const surelyBest = 100;
/** The pairs of more words than this would make a slow query. */
const mostPairedWords = 6;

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
  const { from, to } = query;
  const conditions: RawBuilder<unknown>[] = dayConditions({
    from: from === undefined ? undefined : daysOfYears([from, from])[0],
    to: to === undefined ? undefined : daysOfYears([to, to])[1],
  });
  if (query.kinds?.includes("item")) conditions.push(engine.oneOf("kind", query.kinds));
  if (!query.domain && !query.collection) {
    const mirrors = sql`select id from collections where mirror_of is not null`;
    conditions.push(sql`(collection_id is null or collection_id not in (${mirrors}))`);
  }
  const source = terms.length > 0 ? engine.entriesMatching(terms) : sql`entries where true`;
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

/** The matches that have these terms besides. */
type Finder = (terms: TermQuery, most: number) => Promise<Candidate[]>;

const each = (terms: readonly string[]): TermQuery => terms.map((one) => [one]);

const marking = (groups: TermQuery, mark: (word: string) => string): TermQuery =>
  groups.map((group) => group.map(mark));

/** What a title may have of the words, short of all, best first: all but one, which is one of each pair, then any. */
function partsOf(words: readonly string[]): TermQuery[] {
  if (words.length < 2) return [];
  if (words.length === 2 || words.length > mostPairedWords) return [[words]];
  return [words.flatMap((word, index) => words.slice(index + 1).map((other) => [word, other])), [words]];
}

/** Of too many titles that have the `wanted` words, the shortest. */
async function shortestTitles(find: Finder, wanted: TermQuery, leastLength: number): Promise<Candidate[]> {
  const found: Candidate[] = [];
  for (let length = leastLength; length <= longestShortTitle && found.length < surelyBest; length++) {
    const terms = marking(wanted, (word) => term.inShortTitle(word, length));
    found.push(...(await find(terms, surelyBest)));
  }
  return found;
}

async function titlesWithSome(find: Finder, words: readonly string[], most: number): Promise<Candidate[]> {
  const found: Candidate[] = [];
  for (const part of partsOf(words)) {
    const titles = await find(marking(part, term.inTitle), most + 1);
    found.push(...titles);
    if (titles.length > most) found.push(...(await shortestTitles(find, part, part.length > 1 ? words.length - 1 : 1)));
    if (titles.length >= surelyBest) break;
  }
  return found;
}

export async function findCandidates(
  context: Context,
  query: SearchQuery,
  phrase: readonly string[],
  most: number,
): Promise<{ candidates: Candidate[]; isComplete: boolean }> {
  const words = [...new Set(phrase)];
  const filters = filterTerms(query);
  const find: Finder = (terms, limit) => lookUp(context, query, [...terms, ...filters], limit);
  const findMatching: Finder = (terms, limit) => find([...terms, ...each(words)], limit);

  const inTitle = words.length > 0 ? await find(each(words.map(term.inTitle)), most + 1) : [];
  const matches = inTitle.length > most ? [] : await findMatching([], most + 1);
  const isComplete = inTitle.length <= most && matches.length <= most;
  const found = [...inTitle];
  if (inTitle.length > most) {
    found.push(
      ...(phrase.length > longestShortTitle
        ? await find([[term.wholeTitle(phrase)]], surelyBest)
        : await shortestTitles(find, each(words), phrase.length)),
    );
  } else if (!isComplete && inTitle.length < surelyBest)
    found.push(...(await titlesWithSome(findMatching, words, most)));
  if (!isComplete && (query.kinds?.some((kind) => kind !== "item") ?? true))
    found.push(...(await findMatching([kindsAboveItems.map(term.kind)], 200)));
  return { candidates: [...new Map([...found, ...matches].map((one) => [one.id, one])).values()], isComplete };
}
