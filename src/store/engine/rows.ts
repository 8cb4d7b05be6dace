import { type Insertable, type InsertObject, sql, type UpdateObject } from "kysely";
import type { Tables } from "../tables.ts";
import type { Context } from "./engine.ts";

/** Inserts rows. With `key`, a row that is there already is replaced. */
export async function insertRows<Table extends keyof Tables>(
  { engine, db }: Context,
  table: Table,
  rows: readonly Insertable<Tables[Table]>[],
  key?: readonly (keyof Tables[Table] & string)[],
): Promise<void> {
  for (const batch of engine.batches(rows)) {
    const insert = db.insertInto<keyof Tables>(table).values(batch as InsertObject<Tables, keyof Tables>[]);
    if (!key) {
      await insert.execute();
      continue;
    }
    const others = Object.keys(batch[0] ?? {}).filter((column) => !key.some((part) => part === column));
    const fresh = Object.fromEntries(others.map((column) => [column, sql.ref(`excluded.${column}`)]));
    await insert
      .onConflict((conflict) => conflict.columns(key as never).doUpdateSet(fresh as UpdateObject<Tables, never>))
      .execute();
  }
}

export function groupBy<Row, Key>(rows: Iterable<Row>, keyOf: (row: Row) => Key): Map<Key, Row[]> {
  const groups = new Map<Key, Row[]>();
  for (const row of rows) {
    const key = keyOf(row);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

export const byDomain = <Row extends { domain: string }>(rows: Iterable<Row>): Map<string, Row[]> =>
  groupBy(rows, ({ domain }) => domain);

export const timeText = (time: number): string => new Date(time).toISOString().replace(".000Z", "Z");

export const timeTextOrNull = (time: number | null): string | null => (time === null ? null : timeText(time));
