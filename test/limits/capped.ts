import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { cliPath } from "../support/cli.ts";

const peakHook = fileURLToPath(new URL("peak.cjs", import.meta.url));

export interface CappedRun {
  code: number;
  stdout: string;
  /** Standard error, then standard output. */
  said: string;
  peakMiB: number;
  cpuMs: number;
}

/** Runs the built CLI with a small heap. It throws if that, or 160 MiB beside it, does not suffice. */
export async function runCapped(args: string[], cwd?: string, heapMiB = 160): Promise<CappedRun> {
  const child = spawn(process.execPath, [`--max-old-space-size=${heapMiB}`, "--require", peakHook, cliPath, ...args], {
    cwd,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    timeout: 55_000,
    killSignal: "SIGKILL",
  });
  const read = (descriptor: number): Promise<string> => text(child.stdio[descriptor] as Readable);
  const [stdout, stderr, usage, [code, signal]] = await Promise.all([read(1), read(2), read(3), once(child, "close")]);
  if (signal || /^\s+at /m.test(stderr)) throw new Error(`It crashed (${signal ?? code}): ${stderr.slice(0, 1000)}`);
  const { peakMiB, cpuMs } = JSON.parse(usage);
  // Buffers lie outside the heap.
  if (peakMiB > heapMiB + 160) throw new Error(`It took ${Math.round(peakMiB)} MiB.`);
  return { code, stdout, said: stderr + stdout, peakMiB, cpuMs };
}

export const mebibyte = 1024 * 1024;

export const numbered = (amount: number, piece: (index: number) => string): string =>
  Array.from({ length: amount }, (_, index) => piece(index)).join("");
