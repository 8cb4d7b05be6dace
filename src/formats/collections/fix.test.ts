import { expect, test } from "vitest";
import { now } from "../../../test/support/samples.ts";
import { fix } from "../../index.ts";

const manifest = (members: string) =>
  `{\n\t"id": "maps", "title": "Maps",\n\t"items": [{ "id": "a", ${members} }]\n}\n`;
const fixed = (text: string) => fix(text, { now, format: "collections" });

test.each([
  ['"tags": "maps; harbours",', '"tags": ["maps", "harbours"]'],
  ['"latitude": "51,92", "lng": "4.47"', '"lat": 51.92, "lon": 4.47'],
  ['"date": 1898, "include": "No"', '"date": "1898", "include": false'],
  ['"updatedAt": "1 September 2025"', '"updatedAt": "2025-09-01T00:00:00Z"'],
  ['"media": "scans\\\\map 1.jpg"', '"media": { "url": "scans/map%201.jpg" }'],
  ['"thumbnail_url": "www.example.org/a b.jpg"', '"thumbnailUrl": "https://www.example.org/a%20b.jpg"'],
  ['"detailUrl": "https:/example.org/a.json"', '"detailUrl": "https://example.org/a.json"'],
  ['"licence": "CC0-1.0", "assets": { "url": "a.jpg" }', '"license": "CC0-1.0", "assets": [{ "url": "a.jpg" }]'],
])("%s becomes %s", async (members, expected) => {
  const { text, report } = await fixed(manifest(members));
  expect([text, report.status]).toEqual([manifest(expected), "valid"]);
  expect((await fixed(text)).changes).toEqual([]);
});

test.each([
  '"updatedAt": "01/02/2025"',
  '"tags": "Smith, John"',
  '"lat": 151.2, "lon": -33.9',
  '"mediaUrl": "file:///scans/a.jpg"',
  '"mediaUrl": "http://example.org/a.jpg"',
  '"license": "MIT", "licence": "ours", "tile": "4/2", "sources": 3',
])("%s has no one answer", async (members) => {
  expect((await fixed(manifest(members))).changes).toEqual([]);
});

test("a discovery file's domain loses its scheme", async () => {
  const { text } = await fixed('{ "domain": "https://Example.org/", "collections": [] }');
  expect(text).toBe('{ "domain": "example.org", "collections": [] }');
});
