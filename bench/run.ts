// Runs every bench/*.bench.ts, or those named: npm run bench -- check. Each gets a process of its own.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";

const suffix = ".bench.ts";
const all = readdirSync(new URL(".", import.meta.url)).flatMap((name) =>
  name.endsWith(suffix) ? name.slice(0, -suffix.length) : [],
);
const args = process.argv.slice(2);
const named = args.filter((arg) => all.includes(arg));
const passedOn = args.filter((arg) => !all.includes(arg));

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of named.length > 0 ? named : all) {
  console.log(`\n${name}`);
  const file = fileURLToPath(new URL(name + suffix, import.meta.url));
  // Loading extra authorities slows every start of Node alike, which would flatter the ratios.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const { status } = spawnSync(process.execPath, ["--import", "tsx", "--expose-gc", file, ...passedOn], {
    stdio: "inherit",
    env,
  });
  if (status !== 0) process.exitCode = 1;
}
