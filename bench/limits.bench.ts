// Below the limits, four times the input may take about four times the CPU time and memory.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type CappedRun, numbered, runCapped } from "../test/limits/capped.ts";
import { reportFigure } from "./measure.ts";

const list = (amount: number, item: (index: number) => string): string =>
  numbered(amount, (index) => `,${item(index)}`).slice(1);
const manifest = (items: string): string => `{"protocolVersion":"1.0","id":"a","title":"A","items":[${items}]}`;

const cases: [name: string, command: string, size: number, make: (size: number) => string][] = [
  ["stray lines", "check security.txt", 500_000, (size) => `Contact: a@example.org\n${"x\n".repeat(size)}`],
  ["lines to mend", "fix security.txt", 32_000, (size) => numbered(size, (at) => `Contact: a${at}@a.org\n`)],
  ["items", "check collection.json", 400_000, (size) => manifest(list(size, (at) => `{"id":"n${at}","title":"A"}`))],
  ["faulty items", "check collection.json", 1_000_000, (size) => manifest(list(size, () => "0"))],
  ["unknown keys", "build --config doorplate.yaml", 80_000, (size) => numbered(size, (at) => `k${at}: 1\n`)],
  ["rows", "collection --dry-run --out site a.csv", 100_000, (size) => `id,title\n${"a,b\n".repeat(size)}`],
];

const folder = mkdtempSync(join(tmpdir(), "doorplate-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

for (const [name, command, size, make] of cases) {
  const args = command.split(" ");
  const run = (amount: number): Promise<CappedRun> => {
    writeFileSync(join(folder, args.at(-1) ?? ""), make(amount));
    return runCapped(args, folder, 1024);
  };
  const [small, large] = [await run(size / 4), await run(size)];
  const title = `${args[0]}, ${size} ${name} over a quarter of them`;
  reportFigure(`${title}, CPU`, large.cpuMs / small.cpuMs, { atMost: 5 }, `${Math.round(large.cpuMs)} ms`);
  reportFigure(`${title}, memory`, large.peakMiB / small.peakMiB, { atMost: 4 }, `${Math.round(large.peakMiB)} MiB`);
}
