import { expect, onTestFinished, test } from "vitest";
import { startNameServer } from "../../test/support/name-server.ts";
import { Dns, parseHosts } from "./dns.ts";

async function start() {
  const server = await startNameServer((name) =>
    name.startsWith("dead") ? "silent" : name === "live.example" ? "127.0.0.1" : undefined,
  );
  const dns = new Dns([server.address]);
  onTestFinished(() => {
    dns.close();
    server.close();
  });
  return { server, dns };
}

test("a name is answered while dozens of others are not", async () => {
  const { dns } = await start();
  let ended = 0;
  for (let index = 0; index < 40; index++) dns.resolve(`dead${index}.example`).catch(() => ended++);
  expect(await dns.resolve("live.example")).toEqual([{ address: "127.0.0.1", family: 4 }]);
  expect(ended).toBe(0);
});

test("a name is asked for once, whether or not it exists", async () => {
  const { dns, server } = await start();
  for (let round = 0; round < 5; round++)
    await expect(dns.resolve("no.example")).rejects.toMatchObject({ code: "ENOTFOUND" });
  expect(server.questions).toEqual(["no.example"]);
});

test.each(["dns.example", "127.0.0.1:0", "127.0.0.1:99999", ""])("refuses the server %j", (server) => {
  expect(() => new Dns([server])).toThrow("--dns takes an IP address");
});

test("reads a hosts file", () => {
  const hosts = parseHosts("# 10.0.0.9 old\r\n10.0.0.1\tWiki wiki.corp # the wiki\r\nfd00::1 wiki\r\n");
  expect([...hosts.keys()]).toEqual(["wiki", "wiki.corp"]);
  expect(hosts.get("wiki")?.map(({ family }) => family)).toEqual([4, 6]);
});
