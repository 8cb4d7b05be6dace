import { once } from "node:events";
import http from "node:http";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import middie from "@fastify/middie";
import { getRequestListener } from "@hono/node-server";
import express from "express";
import fastify from "fastify";
import { Hono } from "hono";
import Koa from "koa";
import { build } from "rolldown";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "../../test/support/web.ts";
import { type Config, createHandler, koaMiddleware, nodeMiddleware } from "./index.ts";

const config: Config = {
  domain: ["example.org", "shop.example"],
  organization: { name: "Musée" },
  security: { contact: "/report", comment: "Sécurité" },
  openContributions: {},
};

async function start(listener: http.RequestListener) {
  const server = http.createServer(listener);
  const port = await listen(server);
  onTestFinished(() => void server.close());
  return async (path: string, headers: http.OutgoingHttpHeaders = {}, method = "GET") => {
    const request = http.request({ host: "127.0.0.1", port, path, method, headers, agent: false }).end();
    const [response] = (await once(request, "response")) as [http.IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
}

const apps: Record<string, () => Promise<http.RequestListener>> = {
  async "node:http"() {
    const doorplate = nodeMiddleware(config);
    return (request, response) => doorplate(request, response, () => response.end("app"));
  },
  Express: async () =>
    express()
      .use(nodeMiddleware(config))
      .use((_, response) => void response.send("app")),
  async Fastify() {
    const app = fastify();
    await app.register(middie);
    app.use(nodeMiddleware(config));
    app.get("/other", async () => "app");
    await app.ready();
    return app.routing;
  },
  Koa: async () =>
    new Koa()
      .use(koaMiddleware(config))
      .use((context) => Object.assign(context, { body: "app" }))
      .callback(),
  async Hono() {
    const doorplate = createHandler(config);
    const app = new Hono()
      .use(async (context, next) => (await doorplate(context.req.raw)) ?? next())
      .get("/other", (context) => context.text("app"));
    return getRequestListener(app.fetch, { overrideGlobalObjects: false });
  },
};

test.each(Object.entries(apps))("in %s", async (_, createApp) => {
  const get = await start(await createApp());
  const path = "/.well-known/security.txt";
  const { status, headers, body } = await get(path, { host: "shop.example" });
  expect([status, headers["content-type"], headers["cache-control"]]).toEqual([
    200,
    "text/plain; charset=utf-8",
    "max-age=86400",
  ]);
  expect(body).toMatch(/^# Sécurité\nContact: https:\/\/shop.example\/report\n.*\nExpires: .*\n$/);
  expect(await get(path, { host: "shop.example" }, "HEAD")).toMatchObject({
    status: 200,
    headers: { "content-length": String(Buffer.byteLength(body)), "content-type": headers["content-type"] },
    body: "",
  });
  expect(await get(path, { "if-none-match": "*" })).toMatchObject({ status: 304, body: "" });
  expect((await get(path, {}, "OPTIONS")).status).toBe(204);
  expect((await get("/security.txt?x", { host: "other.example" })).body).toContain("https://example.org/report");
  const descriptor = await get("/.well-known/open-contributions.json");
  expect(descriptor.headers).toMatchObject({ "content-type": "application/json", "access-control-allow-origin": "*" });
  expect(JSON.parse(descriptor.body).organization).toEqual({ name: "Musée", domain: "example.org" });
  expect((await get("/other")).body).toBe("app");
});

test.each([{}, { basePath: "/app" }])("mounted under a path in Express, with %j", async (options) => {
  const get = await start(express().use("/app", nodeMiddleware(config, options)));
  expect((await get("/app/.well-known/security.txt")).status).toBe(200);
  expect((await get("/.well-known/security.txt")).status).toBe(404);
});

test("as a whole server, it answers 404 to the rest, and 500 when it cannot sign", async () => {
  const signer = { fingerprint: "", publicKey: "", clearsign: () => Promise.reject(new Error("No card")) };
  const get = await start(nodeMiddleware(config, { signer }));
  expect([(await get("/other")).status, (await get("/security.txt")).status]).toEqual([404, 500]);
});

test("it bundles for an edge runtime, and runs with the web's globals alone and no eval", async () => {
  const imported = new Set<string>();
  const { output } = await build({
    input: fileURLToPath(new URL("index.ts", import.meta.url)),
    platform: "browser",
    plugins: [{ name: "watch", resolveId: (id) => void imported.add(id) }],
    write: false,
    output: { format: "iife", name: "doorplate", codeSplitting: false },
  });
  expect(imported).toContain("zod");
  expect([...imported].filter((id) => id.startsWith("node:") || id === "openpgp")).toEqual([]);
  expect(output[0].imports).toEqual([]);
  const globals = { Request, Response, URL, TextEncoder, TextDecoder, crypto, btoa, atob };
  const script = `${output[0].code};doorplate.createHandler(${JSON.stringify(config)})(new Request("https://example.org/security.txt"))`;
  const response: Response = await runInNewContext(script, globals, { contextCodeGeneration: { strings: false } });
  expect(await response.text()).toContain("Contact: https://example.org/report\n");
});
