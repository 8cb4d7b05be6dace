// Mutates samples and feeds them to our parsers: npm run fuzz -- [target]... [--seconds 60] [--seed 1] [--corpus <folder>]
// With one target, --replay <file> runs a saved input again.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { fileTargets } from "./fuzz/file-targets.ts";
import { formatTargets } from "./fuzz/format-targets.ts";
import { fuzz, tryInput } from "./fuzz/run.ts";
import { syntaxTargets } from "./fuzz/syntax-targets.ts";
import type { Target } from "./fuzz/target.ts";

const text = { type: "string" } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: text, seed: text, corpus: text, replay: text },
});
const seconds = Number(values.seconds ?? 60);
const seed = Number(values.seed ?? Date.now() % 1_000_000);
const all = [...formatTargets, ...syntaxTargets, ...fileTargets];
const targets = all.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
if (targets.length < positionals.length || !(seconds > 0) || !Number.isInteger(seed)) {
  console.error(`--seconds and --seed take numbers. The targets are ${all.map(({ name }) => name).join(", ")}.`);
  process.exit(2);
}

function corpusSeeds({ files }: Target): Buffer[] {
  const { corpus } = values;
  if (corpus === undefined || !files) return [];
  return readdirSync(corpus, { recursive: true, encoding: "utf8" })
    .map((name) => join(corpus, name))
    .filter((path) => files.test(path) && statSync(path).isFile() && statSync(path).size <= 32 * 1024)
    .sort()
    .map((path) => readFileSync(path));
}

const folder = mkdtempSync(join(tmpdir(), "doorplate-fuzz-"));
console.log(`Seed ${seed}. Should it hang or crash, the input is ${join(folder, "input")}.`);
let total = 0;
for (const target of targets) {
  if (values.replay !== undefined) {
    const fault = await tryInput(target, readFileSync(values.replay), folder);
    console.log(`${target.name}: ${fault?.detail ?? "no fault"}`);
    if (fault) process.exitCode = 1;
    continue;
  }
  const seeds = [...(await target.seeds()).map((sample) => Buffer.from(sample)), ...corpusSeeds(target)];
  const { runs, finds } = await fuzz(target, seeds, { seed, folder, seconds: seconds / targets.length });
  console.log(`${target.name}: ${runs} inputs from ${seeds.length} samples, ${finds.length} finds`);
  for (const { input, detail } of finds) {
    const path = join(folder, `${target.name}-${++total}`);
    writeFileSync(path, input);
    console.log(`  ${path} (${input.length} bytes): ${JSON.stringify(input.toString().slice(0, 200))}`);
    console.log(detail.replace(/^/gm, "    "));
  }
}
if (total > 0) process.exitCode = 1;
else rmSync(folder, { recursive: true });
