/** Records a database of the latest version in test/store/released. Run it once, when a migration is added. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { migrations, versionTable } from "../../src/store/migrations/migrate.ts";
import { withStore } from "../../src/store/open.ts";
import { startPostgres } from "../support/postgres.ts";
import { now } from "../support/samples.ts";
import { dumpRows } from "./dump.ts";
import { saveReleaseSample } from "./release-sample.ts";

const folder = mkdtempSync(join(tmpdir(), "doorplate-"));
const postgres = await startPostgres();
try {
  const locations = { sqlite: join(folder, "doorplate.db"), postgres: await postgres.createDatabase() };
  for (const dialect of ["sqlite", "postgres"] as const) {
    await withStore(locations[dialect], { now: () => now }, saveReleaseSample);
    const schema = [versionTable, ...migrations.flatMap((step) => step(dialect))];
    const statements = [...schema, ...(await dumpRows(locations[dialect]))];
    const file = new URL(`released/${migrations.length}.${dialect}.sql`, import.meta.url);
    writeFileSync(file, statements.map((statement) => `${statement};\n`).join(""), { flag: "wx" });
  }
} finally {
  await postgres.close();
  rmSync(folder, { recursive: true });
}
