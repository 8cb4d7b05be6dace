import { DoorplateError } from "../findings/error.ts";
import type { Context, Engine } from "./engine/engine.ts";
import { migrate } from "./migrations/migrate.ts";
import { listChanges } from "./read/changes.ts";
import { findCollection, listCollections, listItems } from "./read/collections.ts";
import { graph } from "./read/relationships.ts";
import { findSite } from "./read/site.ts";
import { listReports, listSites } from "./read/sites.ts";
import { stats } from "./read/stats.ts";
import { search } from "./search/search.ts";
import type { Store, StoreOptions } from "./store.ts";
import { CollectionSync } from "./write/collection-sync.ts";
import { recordExpiries } from "./write/expiries.ts";
import { dueSites, freshDomains, knownSites, register } from "./write/schedule.ts";
import { saveSites } from "./write/sites.ts";

export const isPostgresUrl = (location: string): boolean => /^postgres(?:ql)?:\/\//i.test(location);

export async function openEngine(location: string, readOnly = false): Promise<Engine> {
  if (isPostgresUrl(location)) return (await import("./engine/postgres.ts")).openPostgres(location);
  // Taken as a path, a mistyped URL would make a folder with a password in its name.
  if (location === "" || /^[a-z][\w+.:-]+:\/|^postgres(?:ql)?:/i.test(location))
    throw new DoorplateError("The index is a file, or a URL that starts with postgres://.");
  return (await import("./engine/sqlite.ts")).openSqlite(location, readOnly);
}

/** Opens the index in a SQLite file or at a PostgreSQL URL, making it or bringing it up to date if need be. */
export async function openStore(location: string, options: StoreOptions = {}): Promise<Store> {
  const { readOnly = false, now = () => new Date() } = options;
  const engine = await openEngine(location, readOnly);
  const { db } = engine;
  const rethrow = (error: unknown): never => {
    throw engine.explain(error);
  };
  const bound =
    <Args extends unknown[], Result>(method: (context: Context, ...args: Args) => Promise<Result>) =>
    (...args: Args): Promise<Result> =>
      method({ engine, db, now: now().getTime() }, ...args).catch(rethrow);

  await migrate(engine, readOnly).catch(async (error: unknown) => {
    await db.destroy();
    rethrow(error);
  });

  return {
    saveSites: bound(saveSites),
    async beginCollection(visit) {
      const sync = await bound(CollectionSync.begin)(visit);
      return {
        add: (items) => sync.add(items).catch(rethrow),
        finish: (read, validator) => sync.finish(read, validator).catch(rethrow),
      };
    },
    knownSites: bound(knownSites),
    freshDomains: bound(freshDomains),
    dueSites: bound(dueSites),
    register: bound(register),
    recordExpiries: bound(recordExpiries),
    sites: bound(listSites),
    site: bound(findSite),
    async *reports(filter = {}) {
      // One moment for the whole export, however long it takes.
      const context = { engine, db, now: now().getTime() };
      try {
        yield* listReports(context, filter);
      } catch (error) {
        rethrow(error);
      }
    },
    search: bound(search),
    stats: bound(stats),
    graph: bound(graph),
    collections: bound(listCollections),
    collection: bound(findCollection),
    items: bound(listItems),
    changes: bound(listChanges),
    ping: bound(async () => void (await db.selectFrom("doorplate_version").select("version").execute())),
    close: () => db.destroy(),
  };
}

/** Opens the index for one piece of work, and closes it whatever comes of that. */
export async function withStore<Result>(
  location: string,
  options: StoreOptions,
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  const store = await openStore(location, options);
  return work(store).finally(() => store.close());
}
