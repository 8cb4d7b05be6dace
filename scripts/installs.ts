// Installs the package outside the checkout in each way that users do, and uses each copy.
// `git` or `tarball` as an argument tries only that source. The tarball needs a built dist/.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { fullSite } from "../test/support/full-site.ts";
import { startWeb } from "../test/support/web.ts";
import { type Copy, useEveryJob, useLibrary, useWithoutNativeModules } from "./installs/journey.ts";

const nodeVersions = ["20.19.0", "22", "24"];
const root = mkdtempSync(join(tmpdir(), "doorplate-installs-"));
const web = await startWeb(fullSite("example.org"));

// `npm run` passes this project's settings down, and a user's npm has none of them.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:package|lifecycle|command|config_(?:local_prefix|loglevel))/.test(name),
  ),
);
const run = async (cwd: string, command: string, ...args: string[]): Promise<string> =>
  (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout.trim();
const install = (cwd: string, ...args: string[]): Promise<string> =>
  run(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...args);

function project(name: string): string {
  const folder = join(root, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  return folder;
}

async function tarball(): Promise<string> {
  const output = await run(".", "npm", "pack", "--ignore-scripts", "--silent", "--pack-destination", root);
  return join(root, output.split("\n").at(-1) ?? "");
}

/** A repository of the files as they are now, committed or not. */
async function gitUrl(): Promise<string> {
  const folder = join(root, "repository");
  const files = await run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0")) if (existsSync(file)) cpSync(file, join(folder, file));
  const identity = [
    "-c",
    "user.name=doorplate",
    "-c",
    "user.email=doorplate@example.org",
    "-c",
    "commit.gpgsign=false",
  ];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Release"]])
    await run(folder, "git", ...args);
  return `git+${pathToFileURL(folder)}`;
}

async function installed(name: string, from: string, isGlobal: boolean): Promise<Copy> {
  const folder = project(name);
  await install(folder, from, ...(isGlobal ? ["--global", "--prefix", folder] : []));
  const command = join(folder, isGlobal ? "bin" : "node_modules/.bin", "doorplate");
  return { command, folder, node: process.execPath, flags: web.flags };
}

async function nodeAt(version: string): Promise<string> {
  const folder = project(`node-${version}`);
  const name = `node-${process.platform}-${process.arch}`.replace("darwin-arm64", "bin-darwin-arm64");
  await install(folder, `${name}@${version}`);
  return join(folder, "node_modules", name, "bin", "node");
}

async function trial(title: string, work: () => Promise<unknown>): Promise<void> {
  const start = performance.now();
  try {
    await work();
    console.log(`  ok     ${title} (${Math.round((performance.now() - start) / 1000)} s)`);
  } catch (error) {
    console.log(`  FAILED ${title}\n`, error);
    process.exitCode = 1;
  }
}

async function fromTarball(): Promise<void> {
  const file = await tarball();
  await trial("publint", () => run(".", "npx", "publint", "run", "--strict", file));
  await trial("arethetypeswrong", () => run(".", "npx", "attw", "--profile", "esm-only", file));
  await trial("the tarball, with -g", async () => useEveryJob(await installed("tarball-global", file, true)));
  const copy = await installed("tarball", file, false);
  await trial("the tarball, as a dependency", () => Promise.all([useEveryJob(copy), useLibrary(copy)]));
  for (const version of nodeVersions) {
    await trial(`on Node ${version}`, async () => {
      const onVersion = { ...copy, node: await nodeAt(version) };
      await Promise.all([useEveryJob(onVersion), useLibrary(onVersion)]);
    });
  }
  for (const name of ["sharp", "@photostructure"]) rmSync(join(copy.folder, "node_modules", name), { recursive: true });
  await trial("without sharp and SQLite", () => useWithoutNativeModules(copy));
}

async function fromGit(): Promise<void> {
  const url = await gitUrl();
  await trial("a git URL, as a dependency", async () => useEveryJob(await installed("git", url, false)));
  await trial("a git URL, with -g", async () => useEveryJob(await installed("git-global", url, true)));
}

try {
  const [only] = process.argv.slice(2);
  await Promise.all([only !== "git" && fromTarball(), only !== "tarball" && fromGit()]);
} finally {
  web.close();
  rmSync(root, { recursive: true, force: true });
}
