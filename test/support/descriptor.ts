import type { OpenContributions } from "../../src/formats/open-contributions/data.ts";

/** A descriptor with every section, and no finding. */
export const fullDescriptor = (): OpenContributions => ({
  spec_version: "1.0",
  generated_at: "2026-12-01T09:00:00Z",
  organization: {
    name: "Example Museum",
    domain: "example.org",
    country: "NL",
    links: { homepage: "https://example.org" },
  },
  contacts: { opensource: { email: "open@example.org" }, community: { url: "https://matrix.to/#/#maps:example.org" } },
  policies: { contributing: "https://example.org/contributing" },
  projects: [
    {
      name: "Viewer",
      description: "Shows maps.",
      status: "active",
      repository: { url: "https://forge.example/viewer", license: "(MIT OR Apache-2.0) AND LicenseRef-Maps" },
      governance: { maintainers: ["maps@example.org"] },
      tags: ["maps", "iiif"],
    },
  ],
  open_data: [{ name: "Maps", license: "CC0-1.0", urls: { download: "https://example.org/maps.csv" } }],
  open_standards: [
    { body: "IETF", contributions: [{ type: "review", title: "A draft", url: "https://example.org/r" }] },
  ],
  relationships: [
    {
      type: "supports",
      since: "2020-02-29",
      until: "2026-01-01T00:00:00+01:00",
      target: { kind: "project", name: "Tiles", project: { repository_url: "https://forge.example/tiles" } },
      evidence: ["https://forge.example/tiles/thanks", { url: "https://example.org/news" }],
    },
  ],
  extensions: { "example.org/team": 4 },
});

/** The full descriptor with one value set, or removed by `undefined`. */
export function descriptorWith(pointer: string, value: unknown) {
  const descriptor = fullDescriptor();
  const steps = pointer.split("/").slice(1);
  const last = steps.pop() ?? "";
  const parent = steps.reduce(
    (node, step) => node[step] as Record<string, unknown>,
    descriptor as Record<string, unknown>,
  );
  parent[last] = value;
  return JSON.stringify(descriptor, null, 2);
}
