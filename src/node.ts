/** The entry point for what needs Node: the network and the file system. */

export type { ItemInCollection } from "./inspect/collections/items.ts";
export type { Lookup } from "./inspect/lookup/lookup.ts";
export { loadConfig } from "./project/api.ts";
export { checkSite, lookup } from "./sources/api.ts";
export type { TargetOptions } from "./sources/check-target.ts";
export { type CollectionItemsOptions, collectionItems } from "./sources/collection-items.ts";
