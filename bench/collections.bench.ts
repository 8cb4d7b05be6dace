// A manifest's check against JSON.parse of the same bytes, and how its time grows with the number of findings.
import { check as checkFile } from "../src/index.ts";
import { reportFigure, timeInTurns } from "./measure.ts";

const itemCount = 100_000;
const rounds = 5;
const now = new Date("2027-01-01T00:00:00Z");

type Item = Record<string, unknown>;

/** Items as the protocol's page shows them, with next to nothing to parse for each value that is checked. */
const lean = (index: number): Item => ({
  id: `map-${index}`,
  title: `Harbour map ${index}`,
  type: "image",
  thumbnailUrl: `map-${index}.thumb.jpg`,
  detailUrl: `map-${index}.json`,
  updatedAt: new Date(1.7e12 + index * 61_000).toISOString(),
});

/** Items in two dialects at once, with absolute URLs, as a catalogue's export has them. */
function full(index: number): Item {
  const base = `https://museum.example/collections/maps/map-${index}`;
  return {
    ...lean(index),
    description: `Survey of the harbour’s basin ${index % 97}, with soundings in fathoms.`,
    creator: `Surveyor ${index % 350}`,
    date: `c.${1700 + (index % 250)}`,
    tags: ["maps", `basin ${index % 97}`],
    lat: 51 + (index % 1000) / 1000,
    lon: 4 + (index % 777) / 1000,
    license: "https://creativecommons.org/licenses/by/4.0/",
    thumbnailUrl: `${base}.thumb.jpg`,
    mediaUrl: `${base}.jpg`,
    media: { type: "image", url: `${base}.jpg`, thumbnailUrl: `${base}.thumb.jpg` },
  };
}

/** Four findings: of a type, a date, a URL and coordinates. */
const faulty = (index: number): Item => ({
  ...full(index),
  tags: "maps",
  updatedAt: "1 September 2025",
  mediaUrl: `C:\\scans\\${index}.jpg`,
  lat: 151,
});

function manifest(length: number, item: (index: number) => Item, indent?: number): Uint8Array {
  const items = Array.from({ length }, (_, index) => item(index));
  const head = { protocolVersion: "1.0", id: "maps", title: "Maps", license: "CC0-1.0" };
  return new TextEncoder().encode(JSON.stringify({ ...head, items }, null, indent));
}

/** Gives the number of findings, kept or counted. */
async function check(bytes: Uint8Array, findingsPerCode = 100): Promise<number> {
  const limits = { findingsPerCode, jsonBytes: bytes.length };
  const { data, findings, omitted = {} } = await checkFile(bytes, { format: "collections", now, limits });
  if (!data) throw new Error(`The manifest was not read: ${findings[0]?.message}`);
  return Object.values(omitted).reduce((sum, amount) => sum + amount, findings.length);
}

const parse = (bytes: Uint8Array): unknown => JSON.parse(new TextDecoder().decode(bytes));

const ms = (time: number): string => `${time.toFixed(0)} ms`;

async function againstParse(name: string, bytes: Uint8Array): Promise<void> {
  const findings = await check(bytes);
  const times = await timeInTurns({ parse: () => parse(bytes), check: () => check(bytes) }, rounds);
  const detail = `${ms(times.check)} against ${ms(times.parse)}, ${(bytes.length / 1e6).toFixed(0)} MB, ${findings} findings`;
  reportFigure(`100,000 ${name}, to JSON.parse`, times.check / times.parse, { atMost: 5 }, detail);
}

async function growth(name: string, few: Uint8Array, many: Uint8Array, kept?: number): Promise<void> {
  const times = await timeInTurns({ few: () => check(few, kept), many: () => check(many, kept) }, rounds);
  const detail = `${await check(many, kept)} findings in ${ms(times.many)}, ${await check(few, kept)} in ${ms(times.few)}`;
  reportFigure(`ten times the findings, ${name}`, times.many / times.few, { atMost: 10 }, detail);
}

/**
 * Ten small manifests take turns with one large, so that both make as much garbage and pay for its collection.
 * Work in proportion to the input gives 10; JSON.parse shows what the heap's size adds to that.
 */
async function scaling(name: string, items: number, kept?: number): Promise<void> {
  const [small, large] = [manifest(items / 10, faulty), manifest(items, faulty)];
  const tenTimes = (task: (bytes: Uint8Array) => unknown) => async (): Promise<void> => {
    for (let run = 0; run < 10; run++) await task(small);
  };
  const times = await timeInTurns(
    {
      small: tenTimes((bytes) => check(bytes, kept)),
      large: () => check(large, kept),
      parseSmall: tenTimes(parse),
      parseLarge: () => parse(large),
    },
    rounds,
  );
  const bare = ((10 * times.parseLarge) / times.parseSmall).toFixed(2);
  const detail = `${await check(large, kept)} findings in ${ms(times.large)}; JSON.parse alone grows by ${bare}`;
  reportFigure(
    `ten times the findings and the items, ${name}`,
    (10 * times.large) / times.small,
    { atMost: 10 },
    detail,
  );
}

const oneIn = (period: number): Uint8Array =>
  manifest(itemCount, (index) => (index % period === 0 ? faulty : full)(index));

await againstParse("lean items", manifest(itemCount, lean));
await againstParse("lean items, indented", manifest(itemCount, lean, 2));
await againstParse("full items", manifest(itemCount, full));
await againstParse("faulty items", oneIn(1));
await growth("counted past the limit", oneIn(10), oneIn(1));
await growth("all kept and located", oneIn(100), oneIn(10), Number.POSITIVE_INFINITY);
await scaling("counted past the limit", itemCount);
await scaling("all kept and located", 10_000, Number.POSITIVE_INFINITY);
