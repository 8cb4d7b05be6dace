import { goodSecurityTxt } from "./samples.ts";

/** Routes for `startWeb`: a site that publishes all four formats, without an error at the samples' `now`. */
export function fullSite(domain: string, { name = "Example Museum", items = 3, partner = "partner.example" } = {}) {
  const origin = `https://${domain}`;
  const manifestUrl = `${origin}/harbour/collection.json`;
  const picture = { headers: { "content-type": "image/png", "access-control-allow-origin": "*" }, body: "png" };
  return {
    [`${origin}/.well-known/security.txt`]: goodSecurityTxt,
    [`${origin}/contributing.txt`]: `Admin: Web team\nBugs: bugs@${domain}\nOpen Source: https://code.example/site\nGuidelines: ${origin}/helping\n`,
    [`${origin}/.well-known/open-contributions.json`]: JSON.stringify({
      spec_version: "1.0",
      generated_at: "2026-12-01T00:00:00Z",
      organization: { name, domain },
      contacts: { opensource: { email: `code@${domain}` } },
      projects: [
        {
          name: "Tide viewer",
          description: "Shows the tides.",
          repository: { url: "https://code.example/tides", license: "MIT" },
        },
      ],
      relationships: [{ type: "member_of", target: { kind: "organization", name: "Partner", domain: partner } }],
    }),
    [`${origin}/.well-known/collections.json`]: JSON.stringify({
      domain,
      collections: [{ id: "harbour", title: "Harbour views", manifestUrl }],
    }),
    [manifestUrl]: JSON.stringify({
      protocolVersion: "1.0",
      id: "harbour",
      title: "Harbour views",
      description: "Ships and quays.",
      canonicalUrl: manifestUrl,
      license: "CC0-1.0",
      items: Array.from({ length: items }, (_, index) => ({
        id: `view-${index}`,
        title: `Café on quay ${index}`,
        type: index % 2 ? "print" : "photograph",
        date: String(1900 + index),
        license: "CC0-1.0",
        updatedAt: new Date(Date.UTC(2026, 0, 1 + index)).toISOString(),
        media: { type: "image", url: "view.png", thumbnailUrl: "view.png" },
      })),
    }),
    [`${origin}/harbour/view.png`]: picture,
  };
}
