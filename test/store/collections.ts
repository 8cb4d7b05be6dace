import { expect, test } from "vitest";
import { readCollectionInfo, readItem } from "../../src/formats/collections/parse.ts";
import type { ItemQuery } from "../../src/store/model.ts";
import type { Store } from "../../src/store/store.ts";
import type { TestDatabases } from "../support/databases.ts";
import { day, manifestUrlOf, saveCollection, visit } from "../support/index-samples.ts";

const item = (id: string, members: object = {}) => ({ id, title: `Quay ${id}`, ...members });
const idsOf = async (store: Store, id: string, query?: ItemQuery) =>
  (await store.items(id, query))?.items.map((one) => one.id).join("");
const hits = async (store: Store, text: string, filters: object = {}) =>
  (await store.search({ text, kinds: ["item"], ...filters })).results.map(({ domain, title }) => `${domain} ${title}`);

export function collectionTests({ open }: TestDatabases): void {
  test("items are paged and filtered by the protocol's parameters", async () => {
    const store = await open();
    const id = await saveCollection(store, "a.example", {
      items: [
        item("a", { type: "image", date: "c.1890–95", updatedAt: "2026-01-01T00:00:00Z", thumbnailUrl: "a.jpg" }),
        item("b", { type: "building", media: { type: "image" }, date: "1920-05-18", updatedAt: "2026-06-01" }),
        item("a", { title: "A second item with that id" }),
        item("c", { type: "map", updatedAt: "2026-06-01T12:00:00Z" }),
      ],
    });
    expect(await store.collection(id)).toMatchObject({
      itemCount: 3,
      thumbnailUrls: ["https://a.example/views/a.jpg"],
    });
    expect(await store.items(id, { pageSize: 2 })).toMatchObject({
      items: [item("a"), item("b")],
      total: 3,
      nextPage: 2,
    });
    expect(await store.items(id, { pageSize: 2, page: 2 })).toMatchObject({ items: [item("c")], nextPage: null });
    expect(await idsOf(store, id, { page: 1e15 })).toBe("");
    expect(await idsOf(store, id, { type: "image" })).toBe("a");
    expect(await idsOf(store, id, { from: 1895_12_31, to: 1920_05_17 })).toBe("a");
    expect(await idsOf(store, id, { from: 1920_05_18 })).toBe("b");
    expect(await idsOf(store, id, { from: -1e12 })).toBe("ab");
    expect(await idsOf(store, id, { updatedAfter: Date.parse("2026-06-01T12:00:00Z") })).toBe("b");
    expect(await store.items("none")).toBeUndefined();
  });

  test("only a full read deletes, and a failed one leaves the collection stale", async () => {
    const store = await open();
    const sync = (days: number, read: "full" | "changes" | "failed", members: object) =>
      saveCollection(store, "a.example", { ...members }, { read, checkedAt: day(days) });
    const known = async () => (await store.knownSites(["a.example"])).get("a.example")?.collections[0];
    const id = await sync(0, "full", { items: [item("a"), item("b")] });
    await sync(1, "changes", { license: "CC0-1.0", items: [item("b", { title: "Pier" }), item("c")] });
    expect(await hits(store, "quay", { license: "CC0-1.0" })).toEqual(["a.example Quay a", "a.example Quay c"]);
    await sync(2, "failed", { items: [] });
    expect(await store.collection(id)).toMatchObject({ stale: true, itemCount: 3 });
    expect(await known()).toMatchObject({ syncedAt: day(1), fullySyncedAt: day(0) });
    await sync(3, "full", { items: [item("c")] });
    await sync(2, "full", { title: "Late", items: [item("z")] });
    expect(await store.collection(id)).toMatchObject({ title: "Views", stale: false, itemCount: 1 });
    expect(await hits(store, "")).toEqual(["a.example Quay c"]);

    await store.saveSites([await visit("a.example", {}, day(4))]);
    expect(await idsOf(store, id)).toBe("c");
    await store.saveSites([{ ...(await visit("a.example", {}, day(5))), collections: [] }]);
    expect([await store.collection(id), (await store.search({ text: "" })).total]).toEqual([undefined, 0]);
  });

  test("two reads at once, and one that is abandoned, store each item once", async () => {
    const store = await open();
    const items = Array.from({ length: 1100 }, (_, index) => readItem(item(`${index}`)));
    const start = {
      domain: "a.example",
      manifestUrl: manifestUrlOf("a.example"),
      info: readCollectionInfo({}),
      checkedAt: day(0),
    };
    await (await store.beginCollection(start)).add([readItem(item("gone")), ...items.slice(0, 5)]);
    const writers = await Promise.all([store.beginCollection(start), store.beginCollection(start)]);
    await Promise.all(writers.map((writer) => writer.add(items).then(() => writer.finish("full", "v1"))));
    const [collection] = (await store.collections()).results;
    expect(collection?.itemCount).toBe(1100);
    expect((await store.items(collection!.id, { pageSize: 2000 }))?.items).toHaveLength(1100);
    expect((await store.knownSites(["a.example"])).get("a.example")?.collections[0]?.validator).toBe("v1");
  });

  test("mirrors merge under the canonical URL's owner, whose records nobody else can touch", async () => {
    const store = await open();
    const canonicalUrl = manifestUrlOf("owner.example");
    const forged = [item("a", { title: "Quay forged" }), item("x")];
    await saveCollection(store, "forger.example", { canonicalUrl, title: "Mine", items: forged });
    await saveCollection(store, "mirror.example", { canonicalUrl, items: [item("a")] });
    await saveCollection(store, "second.example", { canonicalUrl, items: [item("a")] });
    // Until the owner is indexed, only records that agree are merged.
    expect(await hits(store, "quay")).toEqual([
      "forger.example Quay forged",
      "forger.example Quay x",
      "mirror.example Quay a",
    ]);
    expect((await store.collections()).results.map(({ confirmed }) => confirmed)).toEqual([false, false, false]);

    const id = await saveCollection(store, "owner.example", { canonicalUrl, items: [item("a")] });
    await saveCollection(store, "owner.example", { id: "copy", canonicalUrl, items: [item("a")] });
    await saveCollection(store, "forger.example", { canonicalUrl, items: forged }, { checkedAt: day(1) });
    expect(await hits(store, "quay")).toEqual(["owner.example Quay a"]);
    expect(await hits(store, "x", { domain: "forger.example" })).toEqual(["forger.example Quay x"]);
    const { results } = await store.collections();
    expect(results).toMatchObject([{ id, title: "Views", confirmed: true, itemCount: 1 }]);
    expect(results[0]?.mirrors).toHaveLength(4);
    expect((await store.stats()).totals).toMatchObject({ collections: 1, items: 1 });

    await store.saveSites([{ ...(await visit("owner.example", {})), collections: [] }]);
    expect((await store.collections({ limit: 2 })).nextCursor).not.toBeNull();
  });

  test("an item cannot take another domain's place by naming its canonical URL", async () => {
    const store = await open();
    const items = [item("a", { canonicalUrl: "https://owner.example/a" })];
    await saveCollection(store, "notowner.example", { items });
    expect((await store.search({ text: "quay" })).results).toMatchObject([{ domain: "notowner.example", url: null }]);
    await saveCollection(store, "owner.example", { items });
    expect(await hits(store, "quay")).toEqual(["owner.example Quay a"]);
  });

  test("items with huge, empty or odd values are kept as they are", async () => {
    const store = await open();
    const huge = Array.from({ length: 60_000 }, (_, index) => `w${index}`).join(" ");
    const odd = "a\0b\udc00'\\";
    const items = [
      { id: huge, title: "x".repeat(9000), description: huge, type: huge, license: huge, date: "100000 BC" },
      { id: odd, title: odd, type: odd, description: "語".repeat(30_000) },
      { title: "No id" },
      { title: "Nor here" },
    ];
    const id = await saveCollection(store, "a.example", {
      title: odd,
      canonicalUrl: `https://a.example/${"x".repeat(9000)}`,
      items,
    });
    expect((await store.items(id))?.items).toMatchObject(items);
    expect((await store.items(id, { type: odd }))?.total).toBe(1);
    expect(await hits(store, "w7", { to: -5000 })).toHaveLength(1);
  });
}
