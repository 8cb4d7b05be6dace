import { expect, test } from "vitest";
import { startApi } from "../../../test/support/api.ts";
import { fullSite } from "../../../test/support/full-site.ts";
import { now } from "../../../test/support/samples.ts";
import { served } from "../../../test/support/served.ts";

const patiently = { timeout: 30_000 };

test("a registered domain is crawled, and crawled again when it is due", async () => {
  const web = await served(fullSite("example.org"));
  let time = now.getTime();
  const { ask, register } = await startApi({ ...web.network, recrawlMs: 400, now: () => new Date(time) });
  const { status, body } = await register({ target: "https://Example.org/about" });
  expect([status, body]).toEqual([202, { domain: "example.org", manifestUrl: null, created: true }]);
  await expect.poll(async () => (await ask("sites/example.org")).body.valid, patiently).toBe(true);

  web.routes["https://example.org/contributing.txt"] = 404;
  time += 1000;
  await expect.poll(async () => (await ask("changes")).body.results, patiently).toMatchObject([{ kind: "vanished" }]);
});

test("a manifest that its site does not list can be registered", async () => {
  const web = await served({ ...fullSite("example.org"), "https://example.org/.well-known/collections.json": 404 });
  const { ask, register } = await startApi(web.network);
  await register({ url: "https://example.org/harbour/collection.json" });
  await expect.poll(async () => (await ask("collections")).body.results, patiently).toMatchObject([{ itemCount: 3 }]);
});

test.each([
  [{}, 400, "Name a domain"],
  [{ target: 7 }, 400, '"target" must be text.'],
  [[], 400, "The body must be a JSON object."],
  ["{", 400, "JSON"],
  [{ target: "file:///etc/hostname" }, 400, "is not a domain"],
  [{ target: "127.0.0.1:1" }, 422, "not a public address"],
  [{ target: "http://localhost:1/collection.json" }, 422, "not a public address"],
  [{ target: "x".repeat(5000) }, 413, "larger than 4096 bytes"],
])("refuses bad body %#", async (given, status, detail) => {
  expect((await (await startApi()).register(given)).body).toMatchObject({
    status,
    detail: expect.stringContaining(detail),
  });
});

test("can be turned off, put behind a token, and is rate-limited", async () => {
  const { network } = await served({});
  const site = { target: "example.org" };
  expect((await (await startApi({ ...network, registration: false })).register(site)).status).toBe(403);

  const guarded = await startApi({ ...network, token: "open sesame", registrationsPerHour: 2 });
  const tries = [];
  for (const token of ["", "wrong", "guess", "open sesame"])
    tries.push((await guarded.register(site, { authorization: `Bearer ${token}` })).status);
  expect(tries).toEqual([401, 401, 429, 202]);

  const open = await startApi({ ...network, registrationsPerHour: 2 });
  expect((await open.register(site, { "content-type": "text/plain" })).status).toBe(415);
  expect((await open.register(site)).status).toBe(202);
  const { status, headers } = await open.register(site);
  expect([status, Number(headers.get("retry-after")) > 3000]).toEqual([429, true]);
});
