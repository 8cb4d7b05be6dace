/**
 * One model for the protocol's four dialects. A member that a document lacks, leaves blank or gives in a form that
 * cannot be read is `undefined`. URLs are resolved against the document's own when that is known, and are http(s):
 * no other scheme comes through, except `data:image/` for a thumbnail or media.
 */

export type DocumentKind = "discovery" | "index" | "manifest" | "page" | "record";

export interface Coordinates {
  lat: number;
  lon: number;
}

export interface Asset {
  url: string;
  /** Such as `full` or `thumbnail`. */
  role?: string;
  mimeType?: string;
  sizeBytes?: number;
  hash?: string;
}

export interface ItemLink {
  /** Such as `sameAs`, `relatedTo` or `partOf`. */
  type: string;
  /** An item's id or a URL, as written: it may have any scheme. */
  target: string;
}

/** An item, from its summary in a manifest or page, or from its record. */
export interface CollectionItem {
  /** Unique within one collection. Empty when the item has none. */
  id: string;
  /** Empty when the item has none. */
  title: string;
  /** As written: a kind of media such as `image`, or a subject such as `building`. */
  type?: string;
  /** `collection` for a linked collection; else `media.type`, else `type`. */
  kind?: string;
  description?: string;
  creator?: string;
  /** As the curator wrote it: `1898`, `c.1830`, `1920/1925`. */
  date?: string;
  place?: string;
  coordinates?: Coordinates;
  tags: string[];
  license?: string;
  rightsStatement?: string;
  attribution?: string;
  /** Where the item came from, as written: text or a URL of any scheme. */
  source?: string;
  thumbnailUrl?: string;
  mediaUrl?: string;
  mimeType?: string;
  /** The item's record. */
  detailUrl?: string;
  canonicalUrl?: string;
  /** The manifest that a linked collection points to. */
  collectionUrl?: string;
  updatedAt?: string;
  assets: Asset[];
  links: ItemLink[];
  extensions?: Record<string, unknown>;
}

/** What a manifest says of its collection, apart from the items. */
export interface CollectionInfo {
  /** Empty when the manifest has none. */
  id: string;
  /** Empty when the manifest has none. */
  title: string;
  description?: string;
  protocolVersion?: string;
  canonicalUrl?: string;
  license?: string;
  rightsStatement?: string;
  publisher?: string;
  attribution?: string;
  updatedAt?: string;
  keywords: string[];
  /** The number of items in all, where the manifest states it. */
  itemCount?: number;
  capabilities: { pagination: boolean; filtering: boolean; incrementalSync: boolean };
  firstPageUrl?: string;
  /** An RFC 6570 template, as written. Expand it first, then resolve it against the manifest's URL. */
  searchTemplate?: string;
  extensions?: Record<string, unknown>;
}

export interface Manifest extends CollectionInfo {
  kind: "manifest";
  /** The items in the manifest itself, less those marked `include: false`. Pages may repeat them. */
  items: CollectionItem[];
}

export interface Page {
  kind: "page";
  items: CollectionItem[];
  nextPageUrl?: string;
}

interface ItemRecord {
  kind: "record";
  item: CollectionItem;
}

export interface ListedCollection {
  id?: string;
  title?: string;
  description?: string;
  manifestUrl?: string;
  canonicalUrl?: string;
  license?: string;
  updatedAt?: string;
}

/** A list of collections: a domain's discovery file, or a host index. */
export interface Listing {
  kind: "discovery" | "index";
  /** As written: `domain`, else `publisher`. */
  domain?: string;
  title?: string;
  organization?: string;
  collections: ListedCollection[];
}

export type CollectionDocument = Listing | Manifest | Page | ItemRecord;
