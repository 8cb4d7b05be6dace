import type { CheckedCollections } from "../../formats/collections/index.ts";
import { kindNamedBy, looksLikeCollections } from "../../formats/collections/kind.ts";
import { listOf, membersOf } from "../../formats/collections/members.ts";
import { manifestReference } from "../../formats/collections/references.ts";
import { followingRules } from "../../formats/collections/rules/serving.ts";
import { isCatchAllPage } from "../fetch-document.ts";
import type { Finder } from "../finders.ts";
import { Reader } from "./reader.ts";
import { Walk } from "./walk.ts";

/** Other software has files of these names too: a web shop's /collections.json, an API client's collection.json. */
function isOpenCollections({ model, text = "" }: CheckedCollections): boolean {
  if (!model) return looksLikeCollections(text);
  const { kind, root } = model;
  if (kind !== "index" && kind !== "discovery")
    return ["items", "itemsPageUrl", "itemEndpoint", "protocolVersion"].some((name) => name in root);
  return listOf(root.collections).some((entry) => manifestReference(membersOf(entry)));
}

/** Adds the host index, and a manifest at the top that no list names. */
async function addOtherFiles(reader: Reader, walk: Walk, hasDiscovery: boolean): Promise<void> {
  const { site, entry } = reader.search;
  let lacksDiscovery = !hasDiscovery;
  for (const path of entry.paths.slice(1)) {
    const url = site.origin + path;
    const isCopy = path === "/source.json";
    // A live site is spared the requests that would seldom find anything new.
    const isWorthAsking = site.isFolder || path === "/collections.json" || (!isCopy && walk.documents.length === 0);
    if (!isWorthAsking || walk.has(url)) continue;
    const read = await reader.read(url);
    if (read.outcome === "absent" || walk.has(read.url)) continue;
    const document = await reader.check(read, kindNamedBy(path), "error");
    if ((isCopy || !site.isFolder) && !isOpenCollections(document)) continue;
    if (lacksDiscovery && kindNamedBy(path) === "index" && document.model) {
      const message = "There is no /.well-known/collections.json, so indexers will not find these collections.";
      document.findings.add(followingRules.noDiscovery, null, { message });
      lacksDiscovery = false;
    }
    await walk.start(document);
    await walk.follow();
  }
}

export const collectionsFinder: Finder = {
  async onSite(search) {
    const reader = new Reader(search);
    const walk = new Walk(reader);
    const read = await reader.read(search.site.origin + search.entry.paths[0]);
    const discovery = await reader.check(read, "discovery", search.unreachable);
    if (read.outcome === "unreachable") return [discovery];
    if (read.outcome !== "absent") await walk.start(discovery);
    await walk.follow();
    if (search.site.isFolder || !reader.readsManifestsOnly)
      await addOtherFiles(reader, walk, read.outcome !== "absent");
    return walk.documents.length > 0 ? walk.finish() : [discovery];
  },

  async fromRead(given, search) {
    const reader = new Reader(search);
    const walk = new Walk(reader);
    const isFolderPage = isCatchAllPage(given) && new URL(given.url).pathname.endsWith("/");
    const inFolder = isFolderPage ? await reader.read(new URL("collection.json", given.url).href) : undefined;
    const read = inFolder && inFolder.outcome !== "absent" ? inFolder : await reader.asViewerSees(given);
    await walk.start(await reader.check(read, kindNamedBy(read.requestedUrl), search.unreachable));
    return walk.finish();
  },
};
