import type { CollectionItem } from "./model.ts";

/** An item as a summary that `readItem` reads back the same. Readers of either dialect find its media. */
export function writeItem(item: CollectionItem): object {
  const { kind, place, coordinates, mimeType, collectionUrl, tags, assets, links, ...alike } = item;
  const hasMedia = item.mediaUrl ?? item.thumbnailUrl ?? (kind === item.type ? undefined : kind);
  return {
    ...alike,
    url: collectionUrl,
    location: place,
    ...coordinates,
    media: hasMedia && { type: kind, url: item.mediaUrl, thumbnailUrl: item.thumbnailUrl, mimeType },
    tags: tags.length > 0 ? tags : undefined,
    assets: assets.length > 0 ? assets : undefined,
    links: links.length > 0 ? links : undefined,
  };
}
