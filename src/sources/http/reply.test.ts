import { randomBytes } from "node:crypto";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "../../../test/support/web.ts";
import { HttpSource } from "./http-source.ts";
import { httpSettings } from "./settings.ts";

/** Answers each request with the next list of pieces, a moment apart. `null` closes the connection. */
async function scripted(...answers: (string | Buffer | null)[][]) {
  let connections = 0;
  const server = createServer((socket) => {
    connections++;
    socket.on("error", () => {});
    socket.on("data", async () => {
      for (const piece of answers.shift() ?? []) {
        if (piece === null) socket.end();
        else socket.write(piece);
        await sleep(5);
      }
    });
  });
  const port = await listen(server);
  const source = new HttpSource(httpSettings({ allowPrivate: true }));
  onTestFinished(() => {
    source.close();
    server.close();
  });
  return {
    read: (maxBytes = 10_000_000) => source.read(`http://127.0.0.1:${port}/`, { maxBytes }),
    connections: () => connections,
  };
}

const head = (status: number, ...headers: string[]) => [`HTTP/1.1 ${status} X`, ...headers, "\r\n"].join("\r\n");
const hello = { outcome: "found", bytes: Buffer.from("Hello") };

test("a body is the same whether it comes with its head or after it", async () => {
  const start = head(200, "content-length: 5");
  const { read, connections } = await scripted([`${start}Hello`], [`${start}He`, "l", "lo"], [start, "Hello"]);
  for (let round = 0; round < 3; round++) expect(await read()).toMatchObject(hello);
  expect(connections()).toBe(1);
});

test("early hints are not the answer", async () => {
  const { read } = await scripted([head(103, "link: </a.css>"), `${head(200, "content-length: 5")}Hello`]);
  expect(await read()).toMatchObject({ ...hello, response: { status: 200, headers: { "content-length": "5" } } });
});

test("a large compressed body that ends with the connection comes whole", async () => {
  const content = randomBytes(3_000_000);
  const { read } = await scripted([head(200, "content-encoding: gzip", "connection: close"), gzipSync(content), null]);
  const result = await read();
  expect(result.outcome === "found" && content.equals(result.bytes)).toBe(true);
});

test("a body that is cut short is a failure, not a short file", async () => {
  const { read } = await scripted([`${head(200, "content-length: 9")}Hello`, null]);
  expect(await read()).toMatchObject({ outcome: "unreachable", failure: "transfer" });
});

test("a body of undeclared size that comes whole is held to the limit", async () => {
  const { read } = await scripted([`${head(200, "transfer-encoding: chunked")}5\r\nHello\r\n0\r\n\r\n`]);
  expect(await read(4)).toMatchObject({ outcome: "tooLarge" });
});

test("a short error page keeps the connection, and a long or broken one costs only that", async () => {
  const { read, connections } = await scripted(
    [head(404, "content-length: 4"), "Go", "ne"],
    [head(404, "transfer-encoding: chunked"), `${(400_000).toString(16)}\r\n${"x".repeat(400_000)}`],
    [head(404, "content-length: 4"), "Go", null],
    [`${head(200, "content-length: 5")}Hello`],
  );
  for (const expected of [1, 1, 2]) {
    expect(await read()).toMatchObject({ outcome: "absent" });
    expect(connections()).toBe(expected);
  }
  expect(await read()).toMatchObject(hello);
});
