import { QueryError } from "../errors.ts";
import type { CursorPage } from "../model.ts";

type Position = (string | number)[];

export function pageLimit(limit = 50): number {
  if (!Number.isSafeInteger(limit) || limit < 1)
    throw new QueryError("A page holds a whole number of results, from 1.");
  return limit;
}

export const cursorFor = (position: Position): string => Buffer.from(JSON.stringify(position)).toString("base64url");

function parsed(cursor: string): unknown {
  try {
    return JSON.parse(Buffer.from(cursor, "base64url").toString());
  } catch {
    return undefined;
  }
}

export function readCursor<Parts extends Position>(
  cursor: string | undefined,
  shape: readonly ("string" | "number")[],
): Parts | undefined {
  if (!cursor) return undefined;
  const parts = parsed(cursor);
  const fits = (part: unknown, index: number): boolean =>
    shape[index] === "number" ? Number.isSafeInteger(part) : typeof part === "string";
  if (Array.isArray(parts) && parts.length === shape.length && parts.every(fits)) return parts as Parts;
  throw new QueryError("The cursor is not one that this list gave out. Start again without it.");
}

/** A page from rows that were read with one to spare, which tells whether another page follows. */
export function pageOf<Row>(rows: Row[], limit: number, positionOf: (row: Row) => Position): CursorPage<Row> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { results: rows.slice(0, limit), nextCursor: last === undefined ? null : cursorFor(positionOf(last)) };
}
