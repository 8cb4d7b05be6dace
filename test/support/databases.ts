import { join } from "node:path";
import { afterAll, beforeAll, describe, onTestFinished } from "vitest";
import { openStore } from "../../src/store/open.ts";
import type { Store, StoreOptions } from "../../src/store/store.ts";
import { tempFolder } from "./folder.ts";
import { startPostgres, type TestPostgres } from "./postgres.ts";
import { now } from "./samples.ts";

export interface TestDatabases {
  dialect: "sqlite" | "postgres";
  /** The location of a new, empty database. */
  create(): Promise<string>;
  /** A store that is closed when the test ends, in a new database unless one is named. Its clock stands at `now`. */
  open(location?: string, options?: StoreOptions): Promise<Store>;
}

/** Runs the same tests on SQLite and on a PostgreSQL that it starts. Call it once a file. */
export function onBothDatabases(tests: (databases: TestDatabases) => void): { postgres(): TestPostgres } {
  let postgres: TestPostgres;
  beforeAll(async () => {
    postgres = await startPostgres();
  });
  afterAll(() => postgres.close());

  describe.each(["sqlite", "postgres"] as const)("on %s", (dialect) => {
    const create = async () => (dialect === "sqlite" ? join(tempFolder(), "doorplate.db") : postgres.createDatabase());
    tests({
      dialect,
      create,
      async open(location, options) {
        const store = await openStore(location ?? (await create()), { now: () => now, ...options });
        onTestFinished(() => store.close());
        return store;
      },
    });
  });
  return { postgres: () => postgres };
}
