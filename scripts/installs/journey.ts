import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";

export interface Copy {
  /** The `doorplate` command that npm made. */
  command: string;
  /** A scratch folder from which the package can be imported, if it is a project's dependency. */
  folder: string;
  /** The Node to run it with. */
  node: string;
  /** Send every host to a loopback site. */
  flags: string[];
}

interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

const run = promisify(execFile);
const now = ["--now", "2027-01-01"];

function workplace({ command, folder, node }: Copy) {
  const cwd = mkdtempSync(join(folder, "work-"));
  cpSync("examples", cwd, { recursive: true });
  writeFileSync(join(cwd, "domains.txt"), "example.org\n");
  const options = { cwd, env: { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH } };
  const doorplate = async (code: number, ...args: string[]): Promise<Outcome> => {
    const outcome: Outcome = await run(command, args, options).then(
      (ended) => ({ code: 0, ...ended }),
      (failed) => failed,
    );
    assert.equal(outcome.code, code, `doorplate ${args.join(" ")}\n${outcome.stdout}${outcome.stderr}`);
    return outcome;
  };
  return { cwd, options, doorplate };
}

const collection = ["collection", "harbour.csv", "--media", "images", "--out", "site"];

/** Runs `check`, `collection`, `crawl` and `serve` as a new user would. */
export async function useEveryJob(copy: Copy): Promise<void> {
  const { cwd, options, doorplate } = workplace(copy);
  assert.match((await doorplate(1, "check", "security.txt")).stdout, /help: Write mailto:/);
  await doorplate(0, "check", "example.org", ...now, ...copy.flags);
  await doorplate(0, ...collection);
  assert.ok(existsSync(join(cwd, "site", "index.html")));
  await doorplate(0, "check", "site");
  await doorplate(0, "crawl", "domains.txt", ...copy.flags);

  const server = spawn(copy.command, ["serve", "--port", "0"], { ...options, stdio: ["ignore", "pipe", "inherit"] });
  const exit = once(server, "exit");
  try {
    const url = /http:\S+/.exec(String(await Promise.race([once(server.stdout, "data"), exit])))?.[0];
    assert.match(await (await fetch(`${url}`)).text(), /<script type="module"/);
    assert.equal((await (await fetch(`${url}api/v1/search?q=quay&kind=item`)).json()).total, 3);
  } finally {
    server.kill();
  }
  assert.deepEqual(await exit, [0, null]);
}

const program = `
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { check } from "doorplate";
import { createHandler } from "doorplate/middleware";
import { checkSite } from "doorplate/node";

const handle = createHandler({ domain: "example.org", security: { contact: "security@example.org" } });
const response = await handle(new Request("https://example.org/.well-known/security.txt"));
assert.equal((await check(await response.text(), { now: new Date() })).status, "valid");
await assert.rejects(checkSite("not a domain"), { name: "DoorplateError" });
assert.equal(createRequire(import.meta.url)("doorplate/schemas/config.json").type, "object");
`;

export async function useLibrary(copy: Copy): Promise<void> {
  const { cwd, options } = workplace(copy);
  writeFileSync(join(cwd, "program.mjs"), program);
  await run(copy.node, ["program.mjs"], options);
}

export async function useWithoutNativeModules(copy: Copy): Promise<void> {
  const { doorplate } = workplace(copy);
  await doorplate(0, "fix", "security.txt", "--renew");
  await doorplate(0, "check", "security.txt");
  await useLibrary(copy);
  assert.match((await doorplate(2, ...collection)).stderr, /npm install .*sharp/);
  for (const args of [
    ["crawl", "domains.txt", ...copy.flags],
    ["serve", "--port", "0"],
  ])
    assert.match((await doorplate(2, ...args)).stderr, /npm install .*@photostructure\/sqlite/);
}
