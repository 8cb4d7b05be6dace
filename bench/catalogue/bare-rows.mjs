// The least that publishing a sheet takes: parse it, and write one JSON file a row.
import { createReadStream, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse";

const [sheet, out] = process.argv.slice(2);
mkdirSync(out);
createReadStream(sheet)
  .pipe(parse({ columns: true }))
  .on("data", (row) => writeFileSync(join(out, `${row.id}.json`), JSON.stringify(row)));
