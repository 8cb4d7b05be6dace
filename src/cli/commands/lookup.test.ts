import { expect, test } from "vitest";
import { runCli } from "../../../test/support/cli.ts";
import { manifestOf } from "../../../test/support/collections.ts";
import { fullSite } from "../../../test/support/full-site.ts";
import { served } from "../../../test/support/served.ts";

const lookup = (web: { flags: string[] }, ...args: string[]) =>
  runCli(["lookup", "--now", "2027-01-01", ...web.flags, ...args]);

test("tells whom to contact, how to help and what is published, without reading an item's files", async () => {
  const web = await served(fullSite("example.org"));
  const { code, stdout } = await lookup(web, "https://example.org/some/page");
  expect(code).toBe(0);
  expect(stdout).toMatchInlineSnapshot(`
    "Report a vulnerability
      Contact      https://example.org/report
      Languages    not stated, so English
      Current      yes, until 2027-06-01T00:00:00Z
      Signature    not signed
      Source       https://example.org/.well-known/security.txt

    Report a bug
      Contact      mailto:bugs@example.org

    Contribute
      Code         https://code.example/site
      Guidelines   https://example.org/helping
      Contact      mailto:code@example.org

    Published by Example Museum
      Projects     Tide viewer  https://code.example/tides
      Collections  Harbour views (3 items)  https://example.org/harbour/collection.json
    "
  `);
  expect(web.requests.filter(({ url }) => url.endsWith(".png"))).toEqual([]);
});

test("gives mended contacts best first, and says that a file has expired", async () => {
  const file =
    "Contact: the front desk\nContact: b@example.org\nContact: tel:+1-201-555-0123\nExpires: 2026-01-01T00:00:00Z\n";
  const web = await served({ "https://example.org/.well-known/security.txt": file });
  expect((await lookup(web, "example.org", "--json")).json()).toMatchObject({
    security: {
      contacts: [
        { kind: "email", value: "mailto:b@example.org" },
        { kind: "phone", value: "tel:+1-201-555-0123" },
        { kind: "other", value: "the front desk" },
      ],
      current: false,
    },
    bugs: [],
    published: { projects: [], collections: [] },
    unreachable: [],
  });
});

test("without a security.txt it exits with 1, and still tells the rest", async () => {
  const web = await served({
    ...fullSite("example.org"),
    "https://example.org/.well-known/security.txt": 404,
    "https://example.org/.well-known/collections.json": 503,
  });
  const { code, stdout } = await lookup(web, "example.org");
  expect(code).toBe(1);
  expect(stdout).toMatch(/Nobody[\s\S]*mailto:bugs@example.org[\s\S]*Unreachable +collections/);
});

test("a stranger's escape sequences and script URLs do not come through", async () => {
  const descriptor = {
    organization: { name: "\x1b[2J" },
    projects: [{ name: "\x1b]0;x\x07", repository: { url: "javascript:alert(1)" } }, 7, null],
  };
  const web = await served({ "https://example.org/.well-known/open-contributions.json": JSON.stringify(descriptor) });
  const { stdout } = await lookup(web, "example.org");
  expect(stdout).toContain("Published by \\x1b[2J");
  expect(stdout).not.toContain("\x1b");
  expect(stdout).not.toContain("javascript");
});

test("finds the collections of a site that has a host index and no discovery file", async () => {
  const web = await served({
    "https://example.org/collections.json": '{ "collections": [{ "manifest": "maps/collection.json" }] }',
    "https://example.org/maps/collection.json": manifestOf(),
  });
  expect((await lookup(web, "example.org")).stdout).toContain("Collections  Maps (0 items)");
});

test("a site that cannot be asked is not one with nobody to tell", async () => {
  const { code, stdout } = await lookup(await served({ "*": 503 }), "example.org");
  expect([code, stdout]).toEqual([2, expect.stringMatching(/Not known .*503/)]);
});

test("the name of a file is not taken for a site", async () => {
  const web = await served({});
  const { code, stderr } = await lookup(web, "security.txt");
  expect([code, stderr, web.requests]).toEqual([2, expect.stringContaining("does not look like a domain"), []]);
});
