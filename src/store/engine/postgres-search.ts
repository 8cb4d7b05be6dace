import { type RawBuilder, sql } from "kysely";
import type { TermQuery } from "./engine.ts";

/**
 * Given a limit, the planner bets on meeting matches early in the table, and reads all of it when they are one
 * collection's and come last. Parallel workers would give other matches each time, and pages would overlap.
 */
export const searchSettings = sql`select
  set_config('enable_seqscan', 'off', true), set_config('max_parallel_workers_per_gather', '0', true),
  set_config('jit', 'off', true), set_config('work_mem', '32MB', true)`;

const lexeme = (term: string): string => (term.endsWith("*") ? `'${term.slice(0, -1)}':*` : `'${term}'`);

/**
 * A GIN index gathers every match before it gives the first, which for a common word takes far longer than the rest
 * of a search. Asked for one slice of the ids after another, it stops at the slice that fills the limit.
 */
export function entriesMatching(query: TermQuery, isNarrow: boolean): RawBuilder<unknown> {
  const match = query.map((group) => `(${group.map(lexeme).join("|")})`).join("&");
  const matches = sql`terms @@ ${match}::tsquery`;
  // Each slice has a price, and would gather the matches of a prefix anew.
  if (isNarrow || match.includes("*")) return sql`entries where ${matches}`;
  // `offset 0` keeps the planner from merging the slices into one scan.
  return sql`generate_series(0, (select entry_slice(max(id)) from entries)) as slice,
    lateral (select * from entries where ${matches} and array[entry_slice(id)] @> array[slice] offset 0) as entries
    where true`;
}
