import { expect, test } from "vitest";
import { QueryError } from "../../src/store/errors.ts";
import type { SiteFilter } from "../../src/store/model.ts";
import type { Store } from "../../src/store/store.ts";
import type { TestDatabases } from "../support/databases.ts";
import { day, descriptor, savePortfolio, securityTxt, visit } from "../support/index-samples.ts";
import { codesOf } from "../support/samples.ts";

const namesOf = async (store: Store, filter: SiteFilter) =>
  (await store.sites(filter)).results.map(({ domain }) => domain.replace(".example", "")).join(" ");

export function readingTests({ open, create }: TestDatabases): void {
  test("an empty index answers everything", async () => {
    const store = await open();
    await store.ping();
    const none = { results: [], nextCursor: null };
    expect([await store.sites(), await store.collections(), await store.changes()]).toEqual([none, none, none]);
    expect(await store.graph()).toEqual({ nodes: [], edges: [], truncated: false });
    expect(await store.stats()).toMatchObject({ sites: { total: 0, valid: 0, stale: 0 }, lastCheckedAt: null });
  });

  test("sites are filtered and paged", async () => {
    const store = await open();
    await savePortfolio(store);
    const cases: [SiteFilter, string][] = [
      [{}, "bare down expired good moved soon stale"],
      [{ text: "MUSEE" }, "good"],
      [{ text: "https://soon.example/" }, "soon"],
      [{ text: "%" }, ""],
      [{ domains: ["GOOD.example", "other.example"] }, "good"],
      [{ format: "open-contributions" }, "good"],
      [{ format: "security.txt", status: "absent" }, "bare"],
      [{ status: "invalid" }, "expired"],
      [{ valid: false }, "bare down expired"],
      [{ code: "expires_soon" }, "soon"],
      [{ expiresWithin: 30 }, "soon"],
      [{ expired: true }, "expired"],
      [{ expiresAfter: day(10), expiresBefore: day(150) }, "soon"],
      [{ changedSince: day(-1) }, "moved"],
      [{ changedSince: day(1) }, ""],
      [{ stale: true }, "stale"],
      [{ needsAttentionWithin: 30 }, "bare down expired soon stale"],
      [{ needsAttentionWithin: 1e15, text: "good" }, "good"],
    ];
    for (const [filter, names] of cases) expect([filter, await namesOf(store, filter)]).toEqual([filter, names]);

    const first = await store.sites({ limit: 4 });
    const second = await store.sites({ limit: 3, cursor: first.nextCursor! });
    expect([...first.results, ...second.results]).toEqual((await store.sites()).results);
    expect(second.nextCursor).toBeNull();
    await expect(store.sites({ cursor: "junk" })).rejects.toThrow(QueryError);
    await expect(store.changes({ cursor: first.nextCursor! })).rejects.toThrow(QueryError);
  });

  test("each figure in the statistics is the length of a list", async () => {
    const store = await open();
    await savePortfolio(store);
    const stats = await store.stats();
    const length = async (filter: SiteFilter) => (await store.sites(filter)).results.length;
    expect(stats.sites).toEqual({ total: 7, valid: 4, stale: 1 });
    expect(stats.formats[0]).toEqual({ format: "security.txt", valid: 4, invalid: 1, absent: 1, unreachable: 1 });
    expect(stats.faults).toContainEqual({ code: "expired", format: "security.txt", severity: "error", sites: 1 });
    for (const { code, sites } of stats.faults) expect(await length({ code })).toBe(sites);
    expect(stats.expiries).toMatchObject({ expired: 1, within30Days: 1 });
    expect(stats.expiries.upcoming.map(({ sites }) => sites)).toEqual([1, 0, 0, 0, 3, 0, 0, 0, 0, 0, 0, 0]);
    for (const { from, to, sites } of stats.expiries.upcoming)
      expect(await length({ expiresAfter: new Date(from), expiresBefore: new Date(to) })).toBe(sites);
  });

  test("a file that expires between crawls is invalid from then on, and the history says so once", async () => {
    const location = await create();
    const files = securityTxt(undefined, day(10));
    await (await open(location)).saveSites([await visit("a.example", files)]);
    const store = await open(location, { now: () => day(12) });
    const site = (await store.site("a.example"))!;
    expect(site).toMatchObject({ valid: false, errors: 1, formats: { "security.txt": "invalid" } });
    expect(site.documents[0]?.findings).toEqual(
      (await visit("a.example", files, day(12))).report.documents[0]?.findings,
    );
    expect(codesOf(site.documents[0])).toContain("expired");
    for (const filter of [
      { valid: false },
      { status: "invalid" },
      { code: "expired" },
      { changedSince: day(9) },
    ] as const)
      expect(await namesOf(store, filter)).toBe("a");
    expect(await namesOf(store, { code: "expires_soon" })).toBe("");
    expect((await store.stats()).formats[0]).toMatchObject({ valid: 0, invalid: 1 });

    expect([await store.recordExpiries(), await store.recordExpiries()]).toEqual([1, 0]);
    expect(await store.saveSites([await visit("a.example", files, day(12))])).toEqual([]);
    expect((await store.changes()).results).toMatchObject([{ kind: "expired", at: site.changedAt }]);
    expect(site.changedAt).toBe(site.expiresAt);
  });

  test("a claim is confirmed only when its target names the source in turn", async () => {
    const store = await open();
    const claiming = (domain: string, name: string, claims: [string, object][]) => {
      const relationships = claims.map(([type, target]) => ({
        type,
        target: { kind: "organization", name: "Them", ...target },
      }));
      return visit(domain, descriptor(domain, name, { relationships }));
    };
    await store.saveSites([
      await claiming("a.example", "A", [
        ["member_of", { domain: "www.B.example" }],
        ["upstream_of", { domain: "c.example" }],
        ["sponsors", { name: "A club" }],
        ["supports", { domain: "a.example" }],
      ]),
      await claiming("b.example", "B", [
        ["affiliated_with", { ocd: "https://a.example/.well-known/open-contributions.json" }],
      ]),
      await claiming("c.example", "C", [["upstream_of", { domain: "a.example" }]]),
    ]);
    const { nodes, edges } = await store.graph();
    expect(edges.map(({ source, target, confirmed }) => `${source} ${target} ${confirmed}`)).toEqual([
      "a.example b.example true",
      "a.example c.example false",
      "a.example name:A club false",
      "a.example a.example false",
      "b.example a.example true",
      "c.example a.example false",
    ]);
    expect(nodes.map(({ name, indexed }) => `${name} ${indexed}`)).toEqual([
      "A true",
      "B true",
      "C true",
      "A club false",
    ]);
    expect((await store.graph({ domain: "b.example" })).edges).toHaveLength(2);
    expect((await store.graph({ limit: 2 })).truncated).toBe(true);
    expect((await store.site("b.example"))?.claimedBy).toMatchObject([{ source: "a.example", confirmed: true }]);
  });
}
