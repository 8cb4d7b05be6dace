import { pipeline, Readable } from "node:stream";
import { brotliCompressSync, constants } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { itemOf, linkTo, manifestOf, pageOf } from "../support/collections.ts";
import { tempFolder } from "../support/folder.ts";
import { served } from "../support/served.ts";
import type { Handler, Reply } from "../support/web.ts";
import { gzipBomb } from "./bombs.ts";
import { mebibyte, runCapped } from "./capped.ts";

const site = "https://example.org";
const numberIn = (url: string) => Number(/\d+/.exec(url)?.[0] ?? 0);

const forever =
  (piece: Uint8Array | string, headers = {}, status = 200): Handler =>
  (_, response) => {
    const pieces = (function* () {
      for (;;) yield piece;
    })();
    pipeline(Readable.from(pieces), response.writeHead(status, headers), () => {});
  };

const json =
  (make: (number: number) => string): Handler =>
  (_, response, url) =>
    response.writeHead(200, { "content-type": "application/json" }).end(make(numberIn(url)));

async function run(reply: Reply, args: string[], files = {}) {
  const web = await served({ "*": reply, [`${site}/robots.txt`]: 404 });
  // A timeout that a busy machine does not reach, unless the test gives its own.
  const [command = "", ...rest] = args;
  const ended = await runCapped([command, "--timeout", "50", ...rest, ...web.flags], tempFolder(files), 80);
  return { ...ended, followed: web.requests.filter(({ url }) => numberIn(url) > 0).length };
}

const spaces = Buffer.alloc(64 * 1024, " ");
const brotliBomb = () =>
  brotliCompressSync(Buffer.alloc(128 * mebibyte), { params: { [constants.BROTLI_PARAM_QUALITY]: 0 } });

test.each<[string, () => Reply]>([
  ["an endless gzip bomb", () => forever(gzipBomb("", " ", 16), { "content-encoding": "gzip" })],
  ["a Brotli bomb", () => ({ headers: { "content-encoding": "br" }, body: brotliBomb() })],
])("%s is cut off, in every format", async (_, make) => {
  const { code, said } = await run(make(), ["check", "example.org", "--limit", "jsonBytes=2000000"]);
  expect(code).toBe(1);
  expect(said.match(/--limit \w+/g)).toEqual(["text", "text", "json", "json"].map((kind) => `--limit ${kind}Bytes`));
});

test("a crawl takes no more than 16 MiB of an endless JSON document", async () => {
  const web = await served({ [`${site}/.well-known/open-contributions.json`]: forever(spaces) });
  const folder = tempFolder({ list: "example.org" });
  await runCapped(["crawl", "list", "--timeout", "50", ...web.flags], folder);
  expect((await runCapped(["export"], folder)).stdout).toMatch(/limit of 16 MiB.*--limit jsonBytes=/);
});

const drip: Handler = (_, response) => {
  const timer = setInterval(() => response.write(" "), 20);
  response.on("close", () => clearInterval(timer));
};

test.each<[string, Reply]>([
  ["drips", drip],
  ["unpacks to nothing, without end", forever(gzipBomb("", " ", 0), { "content-encoding": "gzip" })],
])("a JSON document that %s times out", async (_, reply) => {
  const { code, said } = await run(reply, ["check", `${site}/collection.json`, "--timeout", "0.5"]);
  expect([code, said]).toEqual([2, expect.stringContaining("--timeout allows more")]);
});

test("redirects that never repeat stop after ten", async () => {
  const onward: Handler = (_, response, url) => response.writeHead(302, { location: `/${numberIn(url) + 1}` }).end();
  const { code, said, followed } = await run(onward, ["check", `${site}/collection.json`]);
  expect([code, followed, said]).toEqual([2, 10, expect.stringContaining("--limit redirects=")]);
});

const next = (number: number) => `${site}/${number + 1}.json`;
const pages = json((at) => (at === 0 ? manifestOf({ nextPageUrl: next(at) }) : pageOf([itemOf(`n${at}`)], next(at))));
const chain = json((at) => manifestOf({ id: `c${at}`, items: [linkTo(next(at))] }));
const tree = json((at) => manifestOf({ items: [1, 2, 3, 4, 5, 6, 7, 8].map((child) => linkTo(next(at * 8 + child))) }));

test.each<[string, Reply, string[], number, string[]]>([
  ["linked collections are read five levels deep", chain, [], 5, ["--limit linkDepth"]],
  ["an endless tree of collections ends", tree, ["--limit", "collections=20"], 20, ["--limit collections"]],
  ["pages that never repeat end", pages, ["--limit", "pages=20"], 20, ["--limit pages"]],
])("%s", async (_, reply, flags, links, refusals) => {
  const { said, followed } = await run(reply, ["check", `${site}/collection.json`, ...flags]);
  expect([...new Set(said.match(/--limit \w+/g))]).toEqual(refusals);
  expect(followed).toBe(links);
});

test("IIIF pages that never repeat, and list nothing, end", async () => {
  const page = json((at) => JSON.stringify({ "@type": "sc:Collection", label: "All", next: next(at) }));
  const { code, said } = await run(page, [
    "collection",
    `${site}/0.json`,
    "--out",
    "site",
    "--limit",
    "collections=20",
  ]);
  expect([code, said]).toEqual([2, expect.stringContaining("--limit collections=")]);
});

test.each<[string, () => Uint8Array]>([
  ["gzipped", () => gzipBomb("example.org\n", "a", 4000)],
  ["zipped", () => zipSync({ list: Buffer.from(`example.org\n${"a".repeat(20 * mebibyte)}`) }, { level: 1 })],
])("a %s list that goes on without a line break is refused", async (_, make) => {
  const { code, said } = await run(404, ["crawl", "list"], { list: make() });
  expect([code, said]).toEqual([2, expect.stringMatching(/a line is longer than 16 MiB/)]);
});

test("a list that unpacks to gigabytes without a site is refused", async () => {
  const { code, said } = await run(404, ["crawl", "list"], { list: gzipBomb("", "\n", 4000) });
  expect([code, said]).toEqual([2, expect.stringContaining("2,000,000 lines in a row name no site")]);
});

test("a megabyte on one line of a list costs only that line", async () => {
  const list = `${"a.".repeat(mebibyte / 2)}\n${'"a",'.repeat(mebibyte / 4)}\nexample.org\n`;
  const { code, said, stdout } = await run(404, ["crawl", "list", "--json"], { list });
  expect([code, JSON.parse(stdout).crawled, said.length < 5000]).toEqual([0, 1, true]);
});
