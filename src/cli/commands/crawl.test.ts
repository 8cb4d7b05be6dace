import { execFile } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { runSql } from "../../../test/store/dump.ts";
import { cliPath, runCli, startCli } from "../../../test/support/cli.ts";
import { securityTxtOf } from "../../../test/support/crawl.ts";
import { tempFolder } from "../../../test/support/folder.ts";
import { startPostgres, type TestPostgres } from "../../../test/support/postgres.ts";
import { type Handler, hang, startWeb } from "../../../test/support/web.ts";
import { crawlList, type ListCrawlOptions } from "../../crawl/crawl-list.ts";
import { openStore } from "../../store/open.ts";

async function setUp(routes: Parameters<typeof startWeb>[0] = {}) {
  const web = await startWeb(routes);
  onTestFinished(web.close);
  const cwd = tempFolder();
  const flags = [...web.flags, "--timeout", "50"];
  const start = (...args: string[]) => {
    const child = startCli([...args, ...flags], { cwd });
    onTestFinished(() => void child.kill("SIGKILL"));
    let stderr = "";
    child.stderr.on("data", (chunk) => {
      stderr += chunk;
    });
    const ended = once(child, "close").then(([code]) => ({ code }));
    return { child, ended, hasSaid: (words: string) => stderr.includes(words) };
  };
  const run = (args: string[], stdin?: string) => runCli([...args, ...flags], { cwd, stdin });
  return { web, cwd, flags, start, run };
}

async function storedDomains(database: string) {
  const store = await openStore(database);
  const domains: string[] = [];
  for await (const { target } of store.reports()) domains.push(target);
  await store.close();
  return domains.sort();
}

const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 50_000, interval: 250 });

test.each<[string, ListCrawlOptions, string]>([
  ["missing.txt", {}, "Cannot read missing.txt"],
  ["museum.example", {}, "echo museum.example | doorplate crawl -"],
  ["list.txt", { enqueueOnly: true }, "needs a PostgreSQL database"],
  ["list.txt", { dns: ["resolver"] }, "--dns takes an IP address"],
  ["list.txt", { connectTo: ["a:b"] }, "--connect-to takes"],
])("the list %s with %j is refused, and leaves no database", async (list, options, message) => {
  const database = join(tempFolder(), "doorplate.db");
  await expect(crawlList(list, database, options)).rejects.toThrow(message);
  expect(existsSync(database)).toBe(false);
});

test.each([
  [["crawl", "-"], "There is no site to crawl in standard input"],
  [["worker", "--db", "doorplate.db"], "Workers share a PostgreSQL database"],
])("%j is refused, and leaves no database", async (args, message) => {
  const cwd = tempFolder();
  expect(await runCli(args, { cwd })).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(join(cwd, "doorplate.db"))).toBe(false);
});

test("crawls standard input, naming bad lines, and after a kill or Ctrl-C --max-age does only what is left", async () => {
  const [b, c] = [securityTxtOf("b.example"), securityTxtOf("c.example")];
  const { web, cwd, start, run } = await setUp({ [b]: hang, [c]: hang });
  const list = "a.example\nnot a \x1bsite\nA.example\nb.example\nc.example\n";
  const args = ["crawl", "-", "--max-age", "1h"];
  const database = join(cwd, "doorplate.db");
  for (const [signal, code, stored, nextToAnswer] of [
    ["SIGKILL", null, ["a.example"], b],
    ["SIGINT", 130, ["a.example", "b.example"], c],
  ] as const) {
    const { child, ended } = start(...args);
    child.stdin.write(list);
    await eventually(() => expect(web.requests.length).toBeGreaterThan(0));
    await eventually(async () => expect(await storedDomains(database)).toEqual(stored));
    child.kill(signal);
    expect(await ended).toEqual({ code });
    web.routes[nextToAnswer] = 404;
  }
  const { code, stdout, stderr } = await run(args, list);
  expect(code).toBe(0);
  expect(stderr).toBe('<stdin>:2: "not a \\x1bsite" is not a domain or a web address.\n');
  expect(stdout).toMatch(/^Crawled 1 site.*security\.txt +0 +0 +1 +0\n.*2 sites that are up to date/s);
  expect(stdout).toContain("1 duplicate, 1 bad line");
  expect(await storedDomains(database)).toEqual(["a.example", "b.example", "c.example"]);
});

describe("on PostgreSQL", () => {
  let postgres: TestPostgres;
  beforeAll(async () => {
    postgres = await startPostgres();
  });
  afterAll(() => postgres.close());

  test("every site is stored once, though a worker is killed and the database restarts", async () => {
    // One name on many ports is many sites for the price of one certificate.
    const domains = Array.from({ length: 210 }, (_, index) => `site.example:${1000 + index}`);
    const held: (() => void)[] = [];
    let allowance = 0;
    const rationed: Handler = (_, response) => {
      const answer = () => response.end("Admin: Web team\nBugs: bugs@site.example\n");
      if (allowance-- > 0) answer();
      else held.push(answer);
    };
    const allow = (more: number) => {
      for (const answer of held.splice(0, more)) answer();
    };
    const { web, cwd, start, run } = await setUp({ "*": rationed });
    const db = await postgres.createDatabase();
    writeFileSync(join(cwd, "list.txt"), domains.join("\n"));
    const queued = await run([
      "crawl",
      "list.txt",
      "--db",
      db,
      "--only",
      "contributing.txt",
      "--enqueue-only",
      "--lease",
      "3s",
    ]);
    expect([queued.stdout, web.requests.length]).toEqual(["Queued 210 sites for doorplate worker.\n", 0]);

    const doomed = start("worker", "--db", db, "--concurrency", "8");
    await eventually(() => expect(held.length).toBeGreaterThanOrEqual(8));
    allow(5);
    await eventually(async () => expect(await storedDomains(db)).toHaveLength(5));
    doomed.child.kill("SIGKILL");
    await doomed.ended;
    held.length = 0;

    const names = ["first", "second"];
    const flags = ["--db", db, "--until-empty", "--concurrency", "4"];
    const workers = names.map((name) => start("worker", ...flags, "--user-agent", name));
    await eventually(() => {
      expect(web.requests.map(({ headers }) => headers["user-agent"])).toEqual(expect.arrayContaining(names));
    });
    await postgres.stop();
    allowance = Number.POSITIVE_INFINITY;
    allow(held.length);
    await Promise.all(
      workers.map(({ hasSaid }) => eventually(() => expect(hasSaid("Waiting for the database")).toBe(true))),
    );
    await postgres.start();

    const ends = await Promise.all(workers.map(({ ended }) => ended));
    expect(ends.map(({ code }) => code)).toEqual([0, 0]);
    expect(await storedDomains(db)).toEqual(domains);
    const store = await openStore(db);
    onTestFinished(() => store.close());
    expect((await store.stats()).formats.find(({ format }) => format === "contributing.txt")?.unreachable).toBe(0);
    expect((await store.changes()).results).toEqual([]);
  });

  test("crawl works on its own queue, follows links, and hands its batch back on Ctrl-C", async () => {
    const relationships = [{ type: "supports", target: { kind: "organization", name: "B", domain: "b.example" } }];
    const descriptor = JSON.stringify({ spec_version: "1.0", organization: { name: "A" }, relationships });
    const { web, start, run } = await setUp({
      "https://a.example/.well-known/open-contributions.json": descriptor,
      [securityTxtOf("c.example")]: hang,
    });
    const db = await postgres.createDatabase();
    const summary = (await run(["crawl", "-", "--db", db, "--follow", "1", "--json"], "a.example")).json();
    expect(summary).toMatchObject({ listed: 1, crawled: 2, discovered: 1 });

    const { child, ended } = start("crawl", "-", "--db", db, "--lease", "1h");
    child.stdin.end("c.example");
    await eventually(() => expect(web.requests.at(-1)?.url).toBe(securityTxtOf("c.example")));
    child.kill("SIGINT");
    expect((await ended).code).toBe(130);
    web.routes[securityTxtOf("c.example")] = 404;
    expect((await run(["worker", "--db", db, "--until-empty", "--json"])).json()).toMatchObject({ crawled: 1 });
  });

  test("a worker loses no work to a full disk, the database's or its output's, nor to a closed pipe", async () => {
    const { start, run, flags } = await setUp();
    const db = await postgres.createDatabase();
    const worker = ["worker", "--db", db, "--until-empty"];
    await run(["crawl", "-", "--db", db, "--enqueue-only", "--only", "contributing.txt"], "a.example");
    await runSql(db, [
      `create function refuse() returns trigger language plpgsql as $$
        begin raise disk_full using message = 'No space left on device'; end $$`,
      "create trigger full_disk before insert on reports execute function refuse()",
    ]);
    expect(await run(worker)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/\ndoorplate: Cannot use postgres:[^\n]*No space left on device\.\n$/),
    });
    await runSql(db, ["drop trigger full_disk on reports"]);

    const { child, ended } = start(...worker);
    for (const output of [child.stdout, child.stderr]) output.destroy();
    expect(await ended).toEqual({ code: 0 });
    expect(await storedDomains(db)).toEqual(["a.example"]);

    // /dev/full is Linux's.
    const toFullDisk = ["-c", 'exec "$@" >/dev/full', "sh", process.execPath, cliPath, ...worker, ...flags];
    await expect(promisify(execFile)("sh", toFullDisk)).rejects.toMatchObject({
      code: 2,
      stderr: expect.stringContaining("Cannot write the output: the disk is full"),
    });
  });
});
