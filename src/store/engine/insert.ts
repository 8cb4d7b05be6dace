import { CompiledQuery, type Insertable } from "kysely";
import type { Tables } from "../tables.ts";
import type { Context } from "./engine.ts";

const listed = (columns: readonly string[]): string => columns.map((column) => `"${column}"`).join(", ");

function replacing(columns: readonly string[], key: readonly string[]): string {
  const fresh = columns.flatMap((column) => (key.includes(column) ? [] : `"${column}" = excluded."${column}"`));
  return ` on conflict (${listed(key)}) do update set ${fresh.join(", ")}`;
}

/**
 * Inserts rows that all have the same columns. With `key`, a row that is there already is replaced.
 * The statement is written here, since kysely takes as long to build one as the database takes to run it.
 */
export async function insertRows<Table extends keyof Tables>(
  { engine, db }: Context,
  table: Table,
  rows: readonly Insertable<Tables[Table]>[],
  key?: readonly (keyof Tables[Table] & string)[],
): Promise<void> {
  const columns = Object.keys(rows[0] ?? {});
  for (const batch of engine.batches(rows as readonly Record<string, unknown>[])) {
    const values: unknown[] = [];
    for (const row of batch) for (const column of columns) values.push(row[column] ?? null);
    const insert = `insert into "${table}" (${listed(columns)}) values ${engine.placeholders(batch.length, columns.length)}`;
    await db.executeQuery(CompiledQuery.raw(key ? insert + replacing(columns, key) : insert, values));
  }
}
