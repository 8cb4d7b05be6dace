import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { startApi } from "../../test/support/api.ts";

test("starts on an empty index, and serves the web app under a strict policy", async () => {
  const { ask } = await startApi();
  expect((await ask("/healthz")).body).toEqual({ status: "ok" });
  expect((await ask("sites")).body).toEqual({ results: [], nextCursor: null });
  expect((await ask("stats")).body.sites.total).toBe(0);
  const home = await ask("/");
  expect(home.headers.get("content-type")).toContain("text/html");
  expect(home.headers.get("content-security-policy")).toContain("script-src 'self';");
  expect(home.headers.get("x-content-type-options")).toBe("nosniff");
  const script = await ask(`/${/src="(?:\.\/)?([^"]+\.js)"/.exec(home.text)![1]}`);
  expect(script.headers.get("content-encoding")).toBe("gzip");
  expect(script.headers.get("cache-control")).toContain("immutable");
  expect((await ask("/", { headers: { "if-none-match": home.headers.get("etag")! } })).status).toBe(304);
});

test.each([
  ["sites?limit=0", 400, '"limit" must be a whole number from 1 to 500.'],
  ["sites?status=good", 400, '"status" must be one of valid, invalid, absent, unreachable.'],
  ["sites?q=a&q=b", 400, '"q" must be given once.'],
  ["sites?changedSince=yesterday", 400, "must be a date"],
  ["sites?cursor=nonsense", 400, "cursor"],
  ["search?q=a&kind=item,thing", 400, '"kind" must be some of'],
  ["sites/not%20a%20domain", 400, "must be a domain"],
  ["sites?expiresWithn=30", 400, 'There is no parameter "expiresWithn". This route takes q, '],
  ["sites?code=expierd", 400, 'no rule "expierd"'],
  ["collections/7/items?from=May", 400, "from takes a year or a date"],
  ["sites/example.org", 404, "example.org is not in the index."],
  ["collections/7/items", 404, 'no collection "7"'],
  ["check", 400, "Name the site"],
  ["nothing", 404, "/openapi.json lists the routes"],
])("%s is a problem with status %i", async (path, status, detail) => {
  const { body, headers } = await (await startApi()).ask(path);
  expect(headers.get("content-type")).toBe("application/problem+json");
  expect(body).toMatchObject({ status, detail: expect.stringContaining(detail) });
});

test("names the methods that a route takes", async () => {
  const { status, headers } = await (await startApi()).ask("sites", { method: "DELETE" });
  expect([status, headers.get("allow")]).toEqual([405, "GET, HEAD, POST"]);
});

test.each([
  ["/../package.json", "localhost", 404],
  ["/assets/..%2f..%2f..%2fpackage.json", "localhost", 404],
  ["/%", "localhost", 404],
  ["/api/v1/sites/%ff%00", "localhost", 400],
  ["/healthz", "a b", 400],
])("the raw request for %s at %s gets %i", async (path, host, status) => {
  const socket = connect(Number(new URL((await startApi()).url).port), "127.0.0.1");
  socket.write(`GET ${path} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`);
  expect(await text(socket)).toMatch(new RegExp(`^HTTP/1.1 ${status} [^]*problem\\+json`));
});

test("metrics count requests by route, not by what a visitor typed", async () => {
  const { ask } = await startApi();
  await ask("sites/made-up.example");
  await ask("/made-up");
  const { text } = await ask("/metrics");
  expect(text).toContain('_count{method="GET",route="/api/v1/sites/:domain",status="404"} 1');
  expect(text).toContain("\ndoorplate_sites 0\n");
  expect(text).not.toContain("made-up");
});
