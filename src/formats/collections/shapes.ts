/** The members of every document, in all four dialects. The checker walks these, and the JSON Schemas come from them. */
import type { DocumentKind } from "./model.ts";
import { manifestLinkNames } from "./parse.ts";

export type ScalarType =
  | "text"
  | "id"
  | "url"
  /** A URL, or an image in a `data:` URL. */
  | "mediaUrl"
  | "canonicalUrl"
  | "rights"
  | "dateTime"
  | "template"
  | "domain"
  | "boolean"
  | "count"
  | "latitude"
  | "longitude"
  | "anything";

export interface ObjectShape {
  type: "object";
  /** How a message names it: "item". */
  noun: string;
  /** Any other member is allowed, and an optional one may be null. */
  members: ReadonlyMap<string, Shape>;
  required?: readonly string[];
  /** One of these members must say something; with `when`, only if `type` has that value. */
  needsOneOf?: { names: readonly string[]; when?: string; help: string };
  /** Whether it may hold `lat` and `lon`, which come as a pair. */
  isLocated?: boolean;
}

export type Shape = (ObjectShape | { type: "list"; of: Shape } | { type: ScalarType }) & {
  about?: string;
  /** Plain text may stand in its place. */
  orText?: boolean;
};

type Requirements = Pick<ObjectShape, "required" | "needsOneOf">;

const a = (type: ScalarType, about?: string): Shape => ({ type, about });
const list = (of: Shape, about?: string): Shape => ({ type: "list", of, about });
const orText = (shape: Shape, about: string): Shape => ({ ...shape, orText: true, about });
const object = (noun: string, members: Record<string, Shape>, requirements?: Requirements): ObjectShape => ({
  type: "object",
  noun,
  members: new Map(Object.entries(members)),
  isLocated: "lat" in members,
  ...requirements,
});

const text = a("text");
const texts = list(text);
const coordinates = {
  lat: a("latitude", "Degrees north, in WGS 84."),
  lon: a("longitude", "Degrees east, in WGS 84."),
};
const rights = {
  license: a("rights", "A licence's name, SPDX id or URL."),
  rightsStatement: a("rights", "A statement of rights, as text or a URL."),
  attribution: a("text", "Whom to credit."),
};
const identity = {
  canonicalUrl: a("canonicalUrl", "The absolute URL that identifies it, wherever it is mirrored."),
  canonical: a("canonicalUrl", "The discovery draft's name for canonicalUrl."),
};
const changes = {
  updatedAt: a("dateTime", "When it last changed, in ISO 8601."),
  updated: a("dateTime", "The discovery draft's name for updatedAt."),
};
const manifestLinks = {
  manifestUrl: a("url", "Where to fetch the manifest."),
  manifest: a("url", "The Collection Browser's name for manifestUrl."),
  url: a("url", "The manifest, or the folder that holds it as collection.json."),
};
const publisher = orText(object("publisher", { name: text }), "Who publishes it.");
const extensions: Shape = {
  ...object("extensions", { "ocp:geo": object("ocp:geo", coordinates, { required: ["lat", "lon"] }) }),
  about: "Objects under namespaced names, such as ocp:geo.",
};

const media = object("media", {
  type: a("text", "Such as image, the default, or video."),
  url: a("mediaUrl", "The full media."),
  thumbnailUrl: a("mediaUrl"),
  primary: a("mediaUrl", "The manifest spec's name for url."),
  thumbnail: a("mediaUrl", "The manifest spec's name for thumbnailUrl."),
  mimeType: text,
  mode: a("text", "managed or referenced."),
});

const asset = object(
  "asset",
  {
    role: a("text", "Such as full."),
    url: a("mediaUrl"),
    mimeType: text,
    sizeBytes: a("count"),
    hash: a("text", "Such as sha256: and its hex digits."),
    rel: a("text", "The discovery draft's name for role."),
    href: a("mediaUrl", "The discovery draft's name for url."),
    format: a("text", "The discovery draft's name for mimeType."),
  },
  { needsOneOf: { names: ["url", "href"], help: 'Add the file\'s address: "url": "map-123.jpg"' } },
);

const link = object(
  "link",
  { type: a("text", "Such as sameAs, relatedTo or partOf."), target: a("id", "An item's id, or a URL.") },
  { required: ["target"] },
);

const itemMembers = {
  id: a("id", "Stable, and unique within the collection."),
  title: text,
  type: a("text", "A kind of media or a subject; collection makes this a link to another collection."),
  description: text,
  creator: orText(texts, "Who made it."),
  date: a("text", "As a curator writes it: 1898, c.1830, 1920/1925."),
  time: a("anything"),
  location: orText(object("location", { name: text, ...coordinates }), "A place's name, its coordinates, or both."),
  ...coordinates,
  tags: texts,
  source: orText(object("source", { recordUrl: a("url") }), "Where it came from."),
  links: list(link),
  thumbnailUrl: a("mediaUrl"),
  mediaUrl: a("mediaUrl", "The full media."),
  media: { ...media, about: "The media, in the form that the Collection Browser reads." },
  assets: list(asset),
  detailUrl: a("url", "The item's record."),
  url: manifestLinks.url,
  include: a("boolean", "false holds the item back."),
  appId: text,
  settings: a("anything"),
  ...rights,
  ...identity,
  ...changes,
  extensions,
};

const itemShape = object("item", itemMembers, {
  required: ["id"],
  needsOneOf: {
    names: manifestLinkNames,
    when: "collection",
    help: 'Add the address of its manifest: "url": "https://example.org/maps/collection.json"',
  },
});

const manifest = object(
  "manifest",
  {
    id: a("id", "Stays the same for as long as the collection exists."),
    title: text,
    description: text,
    protocolVersion: a("text", "1.0"),
    type: a("text", "collection or dataset."),
    publisher,
    rootPath: text,
    keywords: texts,
    mediaTypes: texts,
    items: list(itemShape, "The items' summaries; with pages, a first batch of them."),
    itemCount: a("count", "The number of items in all."),
    itemsPageUrl: a("url", "The first page of items."),
    itemEndpoint: a("url", "The discovery draft's name for itemsPageUrl."),
    capabilities: object("capabilities", {
      pagination: a("boolean"),
      filtering: a("boolean"),
      incrementalSync: a("boolean"),
    }),
    queries: object("queries", { itemSearchUrlTemplate: a("template", "An RFC 6570 URL template.") }),
    ...rights,
    ...identity,
    ...changes,
    extensions,
  },
  {
    required: ["id", "title"],
    needsOneOf: {
      names: ["items", "itemsPageUrl", "itemEndpoint", "queries"],
      help: 'Add "items": […], or "itemsPageUrl" for a collection in pages.',
    },
  },
);

const entry = object(
  "entry",
  {
    id: a("text", "The id in the collection's manifest."),
    title: text,
    label: a("text", "Another name for title."),
    description: text,
    type: a("text", "collection or dataset."),
    ...manifestLinks,
    canonicalUrl: identity.canonicalUrl,
    mediaTypes: texts,
    license: rights.license,
    ...changes,
  },
  {
    needsOneOf: {
      names: manifestLinkNames,
      help: 'Add the address of its manifest: "manifestUrl": "https://example.org/maps/collection.json"',
    },
  },
);

const discovery = object(
  "discovery file",
  {
    domain: a("domain", "The domain that vouches for these collections."),
    publisher: { ...publisher, about: "The discovery draft's name for domain." },
    version: a("text", "1"),
    collections: list(entry),
    extensions,
  },
  { required: ["collections"] },
);

const index = object(
  "host index",
  {
    id: text,
    title: text,
    organizationName: text,
    curatorName: text,
    placeName: text,
    countryName: text,
    countryCode: text,
    collections: list(entry),
    extensions,
  },
  { required: ["collections"] },
);

const page = object(
  "page",
  { items: list(itemShape), nextPageUrl: a("url", "Missing or null on the last page.") },
  { required: ["items"] },
);

export const documentShapes: Record<DocumentKind, ObjectShape> = {
  discovery,
  index,
  manifest,
  page,
  record: object("item record", itemMembers),
};

/** A kind of document for a message: "an item record". */
export const describeKind = (kind: DocumentKind): string =>
  `${kind === "record" ? "an" : "a"} ${documentShapes[kind].noun}`;

// These are written without flags, as JSON Schema needs them.
export const isoDateTime =
  /^[0-9]{4}-[0-9]{2}-[0-9]{2}(?:[Tt][0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?(?:[Zz]|[+-][0-9]{2}(?::?[0-9]{2})?)?)?$/;
export const foreignScheme = /^\s*(?![Hh][Tt][Tt][Pp][Ss]?:)[A-Za-z][A-Za-z0-9+.-]*:/;
