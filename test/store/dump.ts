import { sql } from "kysely";
import type { Engine } from "../../src/store/engine/engine.ts";
import { openEngine } from "../../src/store/open.ts";

/** Runs work on a database without the store, which would migrate it. */
export async function withEngine<Result>(location: string, work: (engine: Engine) => Promise<Result>): Promise<Result> {
  const engine = await openEngine(location);
  return work(engine).finally(() => engine.db.destroy());
}

export const runSql = (location: string, statements: readonly string[]): Promise<void> =>
  withEngine(location, async ({ db }) => {
    for (const statement of statements) await sql.raw(statement).execute(db);
  });

function literal(value: unknown, dialect: Engine["dialect"]): string {
  if (value instanceof Uint8Array) {
    const hex = Buffer.from(value).toString("hex");
    return dialect === "sqlite" ? `x'${hex}'` : `'\\x${hex}'`;
  }
  return typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : String(value);
}

/** An insert for every row of every table. Generated ids are left to be generated again. */
export const dumpRows = (location: string): Promise<string[]> =>
  withEngine(location, async (engine) => {
    const statements: string[] = [];
    const tables = (await engine.tableNames(engine.db)).filter((name) => !name.startsWith("entry_terms"));
    for (const table of tables.sort()) {
      const { rows } = await sql<object>`select * from ${sql.table(table)} order by 1`.execute(engine.db);
      for (const row of rows) {
        const cells = Object.entries(row).filter(([name, value]) => name !== "id" || typeof value !== "number");
        const values = cells.map(([, value]) => literal(value, engine.dialect));
        statements.push(
          `insert into ${table} (${cells.map(([name]) => name).join(", ")}) values (${values.join(", ")})`,
        );
      }
    }
    return statements;
  });
