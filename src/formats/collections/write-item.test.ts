import { expect, test } from "vitest";
import { readItem } from "./parse.ts";
import { writeItem } from "./write-item.ts";

test.each([
  { id: "a", title: "Bare" },
  { id: "a", type: "collection", url: "other/collection.json" },
  { id: "a", type: "building", media: { type: "image", url: "a.jpg", thumbnail: "t.jpg", mimeType: "image/jpeg" } },
  { id: "a", location: { name: "Quay", lat: 52, lon: 0 }, tags: ["x"], links: [{ type: "partOf", target: "b" }] },
  { id: "a", assets: [{ rel: "full", href: "a.pdf", format: "application/pdf" }], source: { recordUrl: "urn:x:1" } },
])("what is written of %j reads back the same", (summary) => {
  const item = readItem(summary, "https://example.org/harbour/collection.json");
  expect(readItem(JSON.parse(JSON.stringify(writeItem(item))))).toEqual(item);
});
