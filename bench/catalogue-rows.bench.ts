// `doorplate collection` on a large sheet, against a bare loop. With --corpus <folder>, the sheet is Tate's.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { described, inTurns, out, publishing, reportRebuild, runAfresh, scratch } from "./catalogue/run.ts";
import { flagValue, reportFigure } from "./measure.ts";

function madeUpSheet(): string {
  const rows = Array.from({ length: 69_202 }, (_, n) =>
    [
      `${n},A${n},"Painter, Number ${n % 3000}",artist,${n % 3000},A view of harbour ${n} from the sea`,
      `c.${1700 + (n % 290)}–${n % 10},Graphite on paper ${n % 40},Presented by a friend of the museum ${1900 + (n % 99)}`,
      `${1700 + (n % 290)},1922,support: 394 x 419 mm,394,419,,mm,,,https://example.org/images/work/A${n}_8.jpg`,
      `https://example.org/artworks/a-view-of-harbour-${n}-from-the-sea\r\n`,
    ].join(","),
  );
  const header =
    "id,accession_number,artist,artistRole,artistId,title,dateText,medium,creditLine,year,acquisitionYear," +
    "dimensions,width,height,depth,units,inscription,thumbnailCopyright,thumbnailUrl,url\r\n";
  return header + rows.join("");
}

function tateSheet(corpus: string): string {
  const paths = ["collections/tate", "tate", "."].map((folder) => join(corpus, folder, "artwork_data.csv.gz"));
  const path = paths.find(existsSync);
  if (!path) throw new Error(`There is no ${paths[0]}.`);
  return gunzipSync(readFileSync(path)).toString();
}

const corpus = flagValue("--corpus");
const text = corpus ? tateSheet(corpus) : madeUpSheet();
const sheet = join(scratch, "sheet.csv");
writeFileSync(sheet, text);

const bareLoop = [fileURLToPath(new URL("catalogue/bare-rows.mjs", import.meta.url)), sheet, out];
const { bare, ours } = inTurns(bareLoop, publishing(sheet), 3);
const name = corpus ? "Tate's 69,202 rows" : "69,202 made-up rows";
reportFigure(
  `${name}, in bare loops`,
  ours.seconds / bare.seconds,
  { atMost: 3 },
  `${described(ours)} against ${described(bare)}`,
);
reportFigure("peak memory, MiB", ours.mebibytes, { atMost: 488 }, "488 MiB is 512 MB");
reportRebuild(sheet);

const rows = text.slice(text.indexOf("\n") + 1);
for (let copy = 1; copy < 10; copy++) appendFileSync(sheet, rows.replace(/^(?=\d+,[A-Z]+\d+,)/gm, `${copy}-`));
const tenfold = runAfresh(publishing(sheet));
const detail = `${described(tenfold)}, ${Math.round(tenfold.mebibytes)} MiB`;
reportFigure("ten times the rows, in times the time", tenfold.seconds / ours.seconds, { atMost: 12 }, detail);
