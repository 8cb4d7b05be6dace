import { expect, test } from "vitest";
import { itemOf, manifestOf } from "../../../test/support/collections.ts";
import { parseCollection } from "../../index.ts";

const url = "https://example.org/maps/collection.json";

function itemsOf(...items: object[]) {
  const document = parseCollection(manifestOf({ items }), { url });
  if (document.kind !== "manifest") throw new Error(`It was read as a ${document.kind}.`);
  return document.items;
}

const [where, when] = [{ lat: 52, lon: 4.5 }, "2025-09-01T12:00:00Z"];

test.each([
  [
    "the protocol's page",
    { type: "image", thumbnailUrl: "t.jpg", mediaUrl: "m.jpg", updatedAt: when, extensions: { "ocp:geo": where } },
  ],
  [
    "the manifest spec",
    { type: "image", media: { thumbnail: "t.jpg", primary: "m.jpg" }, updatedAt: when, location: where },
  ],
  [
    "the apps",
    { type: "building", media: { type: "image", thumbnailUrl: "t.jpg", url: "./m.jpg" }, updatedAt: when, ...where },
  ],
  [
    "the discovery draft",
    {
      type: "image",
      assets: [
        { rel: "thumbnail", href: "t.jpg" },
        { rel: "image", href: "m.jpg" },
      ],
      updated: when,
      ...where,
    },
  ],
])("the dialect of %s gives the one model", (_, members) => {
  expect(itemsOf({ id: "1", title: " Map ", ...members })).toMatchObject([
    {
      id: "1",
      title: "Map",
      kind: "image",
      thumbnailUrl: "https://example.org/maps/t.jpg",
      mediaUrl: "https://example.org/maps/m.jpg",
      updatedAt: when,
      coordinates: where,
    },
  ]);
});

test.each([{ manifestUrl: "/a/collection.json" }, { manifest: "../a/collection.json" }, { url: "/a/" }])(
  "an entry with %j leads to its manifest",
  (entry) => {
    expect(parseCollection(JSON.stringify({ collections: [entry] }), { url })).toMatchObject({
      collections: [{ manifestUrl: "https://example.org/a/collection.json" }],
    });
  },
);

test("items that are held back are left out, and no script comes through as a URL", () => {
  const script = " java\tscript:alert(1)";
  const items = itemsOf(itemOf("a", { include: false }), {
    id: 2,
    mediaUrl: script,
    detailUrl: script,
    type: "collection",
    url: script,
  });
  expect(items).toEqual([
    { id: "2", title: "", type: "collection", kind: "collection", tags: [], assets: [], links: [] },
  ]);
});

test("what cannot be read throws its cause", () => {
  expect(() => parseCollection('{\n"items": [],\n}')).toThrow(/^Line 2: A trailing comma/);
  expect(() => parseCollection("[]")).toThrow(/it is an array, not an object/);
  expect(() => parseCollection(manifestOf(), { url: "maps/collection.json" })).toThrow(/absolute http\(s\) URL/);
});
