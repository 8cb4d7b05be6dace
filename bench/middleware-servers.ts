// One of the servers that middleware.bench.ts compares, in a process of its own. It sends its port to its parent.
import { createServer, type RequestListener } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import express from "express";

// The built library, as users get it: the loader that runs this file adds work to every function it touches.
const { createHandler, nodeMiddleware }: typeof import("../src/middleware/index.ts") = await import(
  String("doorplate/middleware")
);
const peer: { setup(options: object): express.RequestHandler } = createRequire(import.meta.url)("express-security-txt");

const security = {
  contact: ["mailto:security@example.org", "https://example.org/report"],
  policy: "https://example.org/policy",
  canonical: "https://example.org/.well-known/security.txt",
  preferredLanguages: ["en", "nl"],
};
const handler = createHandler({ security });
const sample = (await handler(new Request(security.canonical))) as Response;
const body = await sample.text();
const allHeaders = Object.fromEntries(sample.headers);
const fewHeaders = { "content-type": "text/plain; charset=utf-8", "content-length": String(body.length) };

const constant =
  (headers: Record<string, string>): RequestListener =>
  (_, response) =>
    response.writeHead(200, headers).end(body);

const servers = {
  node: () => nodeMiddleware({ security }),
  nodeConstant: () => constant(allHeaders),
  nodeBareConstant: () => constant(fewHeaders),
  express: () => express().use(nodeMiddleware({ security })),
  expressPeer: () => express().use(peer.setup(security)),
  fetch: () => getRequestListener(handler),
  fetchConstant: () => getRequestListener(async () => new Response(body, { headers: { ...allHeaders } })),
} satisfies Record<string, () => RequestListener>;

export type ServerName = keyof typeof servers;

const server = createServer(servers[process.argv[2] as ServerName]());
server.listen(0, "127.0.0.1", () => process.send?.((server.address() as AddressInfo).port));
process.on("disconnect", () => process.exit());
