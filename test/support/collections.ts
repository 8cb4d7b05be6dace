type Members = Record<string, unknown>;

/** A manifest with no findings of its own, but for the lack of a canonical URL. */
export const manifestOf = (members: Members = {}) =>
  JSON.stringify(
    { protocolVersion: "1.0", id: "maps", title: "Maps", license: "CC0-1.0", items: [], ...members },
    null,
    2,
  );

/** An item that the Collection Browser shows, and that names no file. */
export const itemOf = (id: string, members: Members = {}) => ({
  id,
  title: `Item ${id}`,
  media: { thumbnailUrl: "data:image/gif;base64,R0lGODlh" },
  ...members,
});

export const linkTo = (url: string) => itemOf(url, { type: "collection", url });

export const pageOf = (items: Members[], nextPageUrl?: string) => JSON.stringify({ items, nextPageUrl }, null, 2);

export const discoveryOf = (...entries: (string | Members)[]) =>
  JSON.stringify(
    {
      domain: "example.org",
      collections: entries.map((entry) => ({
        id: "maps",
        title: "Maps",
        ...(typeof entry === "string" ? { manifestUrl: entry } : entry),
      })),
    },
    null,
    2,
  );
