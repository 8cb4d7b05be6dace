import { expect, test } from "vitest";
import { startApi } from "../../../test/support/api.ts";
import { fullSite } from "../../../test/support/full-site.ts";
import { codesOf, goodSecurityTxt } from "../../../test/support/samples.ts";
import { served } from "../../../test/support/served.ts";
import { hang, redirect } from "../../../test/support/web.ts";

test("checks a live site, gives each file's text, and stores nothing", async () => {
  const web = await served(fullSite("example.org"));
  const { ask } = await startApi(web.network);
  const { body } = await ask("check?target=Example.ORG/");
  expect(body).toMatchObject({ target: "Example.ORG/", valid: true });
  expect(body.documents).toHaveLength(5);
  expect(body.documents[0].text).toBe(goodSecurityTxt);
  expect((await ask("check?target=example.org&only=contributing.txt")).body.documents).toHaveLength(1);
  expect((await ask("sites")).body.results).toEqual([]);
});

test.each(["/etc/hostname", "./package.json", "file:///etc/hostname", "..", "C:\\boot.ini"])(
  "%s is never read as a file",
  async (target) => {
    const { body } = await (await startApi()).ask(`check?target=${encodeURIComponent(target)}`);
    expect(body).toMatchObject({ status: 400, detail: expect.stringContaining("is not a domain or a web address") });
  },
);

test("reaches no private address, typed or by a redirect", async () => {
  const inner = await served({ "*": goodSecurityTxt });
  const outer = await served({ "*": redirect(`http://127.0.0.1:${inner.plainPort}/security.txt`) });
  const { ask } = await startApi({ ca: outer.network.ca, connectTo: [`example.org::127.0.0.1:${outer.port}`] });
  for (const target of [`127.0.0.1:${inner.port}`, `http://localhost:${inner.plainPort}/a.json`, "example.org"]) {
    const [document] = (await ask(`check?target=${target}`)).body.documents;
    expect(document.status).toBe("unreachable");
    expect(document.findings[0].message).toContain("is not a public address");
  }
  expect(inner.requests).toEqual([]);
  expect(inner.counts.handshakes).toBe(0);
});

test("a site that hangs is unreachable", async () => {
  const web = await served({ "*": hang });
  const { body } = await (await startApi({ ...web.network, timeout: 0.3 })).ask("check?target=example.org");
  expect(codesOf(body.documents[0])).toEqual(["unreachable"]);
});

test("limits each visitor, and believes X-Forwarded-For only behind a proxy", async () => {
  const web = await served({});
  const statuses = async (trustProxy: boolean) => {
    const { ask } = await startApi({ ...web.network, checksPerMinute: 1, trustProxy });
    const found = [];
    for (const visitor of ["2001:db8::1", "192.0.2.1", "192.0.2.9, 2001:db8::2"])
      found.push((await ask("check?target=example.org", { headers: { "x-forwarded-for": visitor } })).status);
    return found;
  };
  expect(await statuses(false)).toEqual([200, 429, 429]);
  expect(await statuses(true)).toEqual([200, 200, 429]);
});
