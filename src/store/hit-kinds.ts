/** What a search can find. */
export const hitKinds = ["site", "project", "dataset", "collection", "item"] as const;

export type HitKind = (typeof hitKinds)[number];
