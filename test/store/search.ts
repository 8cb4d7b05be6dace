import fc from "fast-check";
import { expect, test } from "vitest";
import type { SearchQuery } from "../../src/store/model.ts";
import type { Store } from "../../src/store/store.ts";
import type { TestDatabases } from "../support/databases.ts";
import { descriptor, saveCollection, visit } from "../support/index-samples.ts";
import { runSql } from "./dump.ts";

const titles = async (store: Store, text: string, filters: Partial<SearchQuery> = {}) =>
  (await store.search({ text, ...filters })).results.map(({ title }) => title);

async function filled(store: Store): Promise<Store> {
  const projects = [{ name: "Tides", description: "Harbour tables", repository: { license: "MIT OR Apache-2.0" } }];
  const open_data = [{ name: "Soundings", license: "https://creativecommons.org/licenses/by/4.0/", tags: ["harbour"] }];
  await store.saveSites([
    await visit("xn--bcher-kva.example", descriptor("bücher.example", "Städtisches Museum", { projects, open_data })),
  ]);
  await saveCollection(store, "port.example", {
    license: "CC0-1.0",
    items: [
      { id: "1", title: "Boats", description: "In the harbour", type: "image", date: "1890s", creator: "Søren Łuk" },
      { id: "2", title: "View of the old harbour at dusk", type: "Map", date: "1905", license: "CC BY 4.0" },
      { id: "3", title: "Harbour", type: "image", date: "500 BC" },
      { id: "4", title: "Große Straße, Café Ἀθῆναι" },
      { id: "5", title: "東京の港" },
      { id: "6", title: "War AND peace, NOT near" },
      {
        id: "7",
        title: "Churches and libraries",
        extensions: { "doorplate:item": { text: "Etching", facets: { Room: ["Attic"] } } },
      },
    ],
  });
  return store;
}

export function searchTests({ open, create, dialect }: TestDatabases): void {
  test("search ranks titles first, ignores accents, and filters", async () => {
    const store = await filled(await open());
    const view = "View of the old harbour at dusk";
    const cases: [string, Partial<SearchQuery>, string[]][] = [
      ["harbour", {}, ["Harbour", view, "Tides", "Soundings", "Boats"]],
      ["boat HARBOURS", {}, ["Boats"]],
      ["church library", {}, ["Churches and libraries"]],
      ["attic etching", {}, ["Churches and libraries"]],
      ["old harb", {}, [view]],
      ["harbour zebra", {}, []],
      ["stadtisches", {}, ["Städtisches Museum"]],
      ["bücher", {}, ["Städtisches Museum"]],
      ["soren luk", {}, ["Boats"]],
      ["grosse STRASSE cafe\u0301 αθηναι", {}, ["Große Straße, Café Ἀθῆναι"]],
      ["東京", {}, ["東京の港"]],
      ["京東", {}, []],
      ["harbour", { kinds: ["project", "dataset"] }, ["Tides", "Soundings"]],
      ["harbour", { kinds: ["project", "item"], limit: 3 }, ["Harbour", view, "Tides"]],
      ["harbour", { domain: "Bücher.example" }, ["Tides", "Soundings"]],
      ["harbour", { license: "apache-2.0" }, ["Tides"]],
      ["harbour", { license: "CC-BY-4.0" }, [view, "Soundings"]],
      ["harbour", { license: "cc0" }, ["Harbour", "Boats"]],
      ["", { type: "map" }, [view]],
      ["", { kinds: ["collection"] }, ["Views"]],
      ["harbour", { from: 1899, to: 1904 }, ["Boats"]],
      ["harbour", { from: 1900 }, [view]],
      ["harbour", { to: -500 }, ["Harbour"]],
    ];
    for (const [text, filters, expected] of cases)
      expect([text, filters, await titles(store, text, filters)]).toEqual([text, filters, expected]);
    await expect(store.search({ text: "", from: 2000, to: 1900 })).rejects.toThrow("run backwards");
  });

  test("quotes and operators are just text", async () => {
    const store = await filled(await open());
    for (const text of ['"war', "war AND NOT peace", "NEAR(war, -peace)", "war:* & !peace'", "^war\\ | {peace}"])
      expect([text, await titles(store, text)]).toEqual([text, ["War AND peace, NOT near"]]);
    for (const text of ["war OR boats", "*", '""', "k_site", "t_war"]) expect(await titles(store, text)).toEqual([]);
    const anyText = fc.oneof(fc.string(), fc.string({ unit: "binary" }), fc.string({ unit: "grapheme" }));
    await fc.assert(
      fc.asyncProperty(anyText, anyText, async (text, filter) => {
        const query = { text: `zebra ${text}`, domain: filter, license: filter, type: filter, collection: filter };
        expect((await store.search(query)).total).toBe(0);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test("the best matches are found among more than are ranked, and pages do not overlap", async () => {
    const store = await open();
    const many = (prefix: string, members: object) =>
      Array.from({ length: 1050 }, (_, index) => ({ id: `${prefix}${index}`, ...members }));
    const items = [
      ...many("a", { title: "Yet another ship at sea", description: "with a mast and a flag" }),
      { id: "old", title: "An old ship" },
      { id: "ship", title: "Ship" },
      { id: "whole", title: "Another ship at sea yet" },
      { id: "mast", title: "A broken mast", description: "of a ship, with its flag" },
      { id: "flag", title: "The flag on the mast, seen from far", description: "of a ship" },
    ];
    await saveCollection(store, "a.example", { items });
    await store.saveSites([await visit("b.example", descriptor("b.example", "Ship museum"))]);
    const flag = "The flag on the mast, seen from far";
    const cases: [string, string[]][] = [
      ["ship", ["Ship", "Ship museum", "An old ship"]],
      ["another ship at sea yet", ["Another ship at sea yet"]],
      ["mast", ["A broken mast", flag]],
      ["ship mast", ["A broken mast"]],
      ["ship mast flag", [flag, "A broken mast"]],
    ];
    for (const [text, best] of cases)
      expect([text, await titles(store, text, { limit: best.length })]).toEqual([text, best]);

    const pages = [await store.search({ text: "ship", limit: 200 })];
    for (let cursor = pages[0]?.nextCursor; cursor; cursor = pages.at(-1)?.nextCursor)
      pages.push(await store.search({ text: "ship", limit: 200, cursor }));
    const whole = await store.search({ text: "ship", limit: 2000 });
    expect([pages[0]?.totalIsExact, whole.totalIsExact, whole.total]).toEqual([false, true, 1056]);
    expect(pages.flatMap(({ results }) => results)).toEqual(whole.results);
  });

  test("matches are found however far apart their ids are", async () => {
    const location = await create();
    const store = await open(location);
    const starts = [1, 2 ** 14, 2 ** 17, 2 ** 20, 2 ** 23, 2 ** 26, 2 ** 32];
    for (const start of starts) {
      if (dialect === "postgres") await runSql(location, [`alter table entries alter id restart ${start}`]);
      await saveCollection(store, `s${start}.example`, { items: [{ id: "1", title: "Ship" }] });
    }
    expect((await store.search({ text: "ship" })).total).toBe(starts.length);
    // With statistics, PostgreSQL knows that the word is rare, and looks it up another way.
    await runSql(location, ["analyze"]);
    expect((await (await open(location)).search({ text: "ship" })).total).toBe(starts.length);
  });
}
