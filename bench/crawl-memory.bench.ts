// The built command's peak memory at two sizes of list.
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { hostNames, startHosts } from "./crawl/start-hosts.ts";
import { reportFigure } from "./measure.ts";

const hosts = await startHosts();
const probe = join(hosts.folder, "probe.cjs");
writeFileSync(probe, 'process.on("exit", () => console.error(process.resourceUsage().maxRSS));');

async function peakMebibytes(amount: number): Promise<number> {
  const list = join(hosts.folder, `${amount}.txt`);
  writeFileSync(list, hostNames(amount).join("\n"));
  const args = ["--require", probe, "dist/cli/doorplate.cjs", "crawl", list, "--db", `${list}.db`, "--json"];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [...args, ...hosts.flags]);
  if (JSON.parse(stdout).crawled !== amount) throw new Error(`Not every site was stored: ${stdout}`);
  return Number(stderr) / 1024;
}

try {
  const [small, large] = [await peakMebibytes(5000), await peakMebibytes(50_000)];
  const detail = `${Math.round(large)} MiB against ${Math.round(small)} MiB`;
  reportFigure("peak memory at 50,000 domains / at 5,000", large / small, { atMost: 1.3 }, detail);
} finally {
  hosts.close();
}
