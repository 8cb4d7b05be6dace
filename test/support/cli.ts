import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export const cliPath = fileURLToPath(new URL("../../dist/cli/doorplate.cjs", import.meta.url));

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
  stdin?: string | Uint8Array;
}

export function startCli(args: string[], { cwd, env }: RunOptions = {}) {
  return spawn(process.execPath, [cliPath, ...args], { cwd, env: { ...process.env, ...env } });
}

/** Runs the built CLI to its end. */
export async function runCli(args: string[], options: RunOptions = {}) {
  const child = startCli(args, options);
  child.stdin.on("error", () => {}).end(options.stdin);
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { code: code as number | null, stdout, stderr, json: () => JSON.parse(stdout) };
}
