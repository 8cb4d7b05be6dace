import { expect, onTestFinished, test } from "vitest";
import { served } from "../../../test/support/served.ts";
import { HttpSource } from "./http-source.ts";
import { httpSettings } from "./settings.ts";

test("goes on to a host's next address, and still holds the certificate against its name", async () => {
  const web = await served({ "*": "Hello" }, { "wrong.example": "wrong-name" });
  // The server listens on the last of these alone.
  const addresses = [
    { address: "::1", family: 6 },
    { address: "127.0.0.1", family: 4 },
  ];
  const settings = httpSettings({ ca: web.network.ca, allowPrivate: true });
  const source = new HttpSource({ ...settings, resolve: async () => addresses });
  onTestFinished(() => source.close());
  const read = (host: string, port = web.port) => source.read(`https://${host}:${port}/`, { maxBytes: 100 });

  expect(await read("example.org")).toMatchObject({ outcome: "found", certificateError: undefined });
  expect((await read("wrong.example")).certificateError).toContain("another name");
  expect(await read("example.org", web.plainPort)).toMatchObject({ outcome: "unreachable", failure: "connect" });
  expect(await read("example.org", 1)).toMatchObject({ outcome: "unreachable", failure: "connect" });
});

test("waits longer than a quarter second for an address, as a far host needs", async () => {
  const web = await served({ "*": "Hello" });
  const addresses = [
    { address: "127.0.0.1", family: 4 },
    { address: "::1", family: 6 },
  ];
  // Loopback has no distance, so the process stalls just after it has begun to connect.
  const resolve = () =>
    new Promise<typeof addresses>((done) => {
      setImmediate(() => done(addresses));
      setImmediate(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400));
    });
  const source = new HttpSource({ ...httpSettings({ allowPrivate: true, timeout: 40 }), resolve });
  onTestFinished(() => source.close());
  expect(await source.read(`http://example.org:${web.plainPort}/`, { maxBytes: 100 })).toMatchObject({
    outcome: "found",
  });
});
