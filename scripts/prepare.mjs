// npm's `prepare` hook. Plain JavaScript, because it may run before any development dependency is there.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

function npm(...args) {
  // A global install passes its settings down, and they would send these steps to the global folder too.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(?:global|location|prefix|omit)$/i.test(name)),
  );
  const { status } = spawnSync(process.execPath, [process.env.npm_execpath, ...args], { stdio: ["ignore", 2, 2], env });
  if (status !== 0) process.exit(status ?? 1);
}

// `npx doorplate` in a checkout runs this hook before every command.
if (process.env.npm_command === "exec" && existsSync("dist/cli/doorplate.cjs")) process.exit(0);
// `npm install --global <git URL>` runs it without installing the development dependencies.
if (!existsSync("node_modules/tsx")) npm("ci", "--include=dev", "--ignore-scripts");
npm("run", "--silent", "build");
