export const markup = "<img id=injected src=x onerror=alert(1)>";
const script = "javascript:alert(1)";

/** Routes for `startWeb`: a site with markup in every text and a script in every URL, in all four formats. */
export function markupSite(domain: string) {
  const origin = `https://${domain}`;
  const lines = (names: string[]) => names.map((name) => `${name}: ${markup}\n${name}: ${script}\n`).join("");
  const texts = { name: markup, title: markup, description: markup, license: markup, tags: [markup] };
  const contact = { email: markup, url: script };
  return {
    [`${origin}/robots.txt`]: 404,
    [`${origin}/.well-known/security.txt`]: `# ${markup}\n${lines(["Contact", "Expires", "Policy", "Encryption", "X-Own"])}`,
    [`${origin}/contributing.txt`]: lines(["Admin", "Bugs", "Open Source", "License", "Guidelines"]),
    [`${origin}/.well-known/open-contributions.json`]: JSON.stringify({
      spec_version: "1.0",
      organization: { name: markup, description: markup, country: markup, domain, links: { homepage: script } },
      contacts: { opensource: contact, security: contact, community: contact },
      projects: [
        {
          ...texts,
          status: markup,
          repository: { url: script, license: markup },
          links: { documentation: script },
          participate: { issues: script },
        },
      ],
      open_data: [{ ...texts, formats: [markup], urls: { landing_page: script, download: script, api: script } }],
      open_standards: [
        { body: markup, working_groups: [markup], contributions: [{ type: markup, title: markup, url: script }] },
      ],
      relationships: [{ type: markup, description: markup, target: { kind: markup, name: markup, url: script } }],
      [markup]: markup,
    }),
    [`${origin}/.well-known/collections.json`]: JSON.stringify({
      domain,
      collections: [{ id: "markup", ...texts, manifestUrl: `${origin}/collection.json` }],
    }),
    [`${origin}/collection.json`]: JSON.stringify({
      id: "markup",
      ...texts,
      publisher: markup,
      canonicalUrl: script,
      items: [
        {
          id: markup,
          ...texts,
          creator: markup,
          date: markup,
          source: script,
          detailUrl: script,
          media: { type: "image", url: script, thumbnailUrl: script },
        },
      ],
    }),
  };
}
