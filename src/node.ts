/** The entry point for what needs Node: the network and the file system. */
export type { Lookup } from "./inspect/lookup.ts";
export { checkSite, lookup } from "./sources/api.ts";
export type { TargetOptions } from "./sources/check-target.ts";
