// Starts invented sites on loopback, crawls them and serves the index. Flags go on to serve: npm run demo -- --port 9000
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStore } from "../src/store/open.ts";
import { startDemoSites } from "./demo/sites.ts";

const cli = "dist/cli/doorplate.cjs";
// Installing builds it, unless scripts were turned off.
if (!existsSync(cli) || !existsSync("dist/app"))
  spawnSync(process.execPath, ["--import", "tsx", "scripts/build.ts"], { stdio: "inherit" });
// The sites are on loopback, where a proxy could not find them.
process.env.no_proxy = "*";

const folder = mkdtempSync(join(tmpdir(), "doorplate-demo-"));
const database = join(folder, "demo.db");
const stopped = new AbortController();
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stopped.abort());
const sites = await startDemoSites();
try {
  console.log(`Crawling ${sites.domains.length} invented sites on this machine…`);
  const store = await openStore(database);
  await sites.fill(store).finally(() => store.close());
  if (!stopped.signal.aborted) {
    console.log("Try checking harbour-museum.example or saltmere-council.example. Real domains are out of reach here.");
    const args = [cli, "serve", "--db", database, ...sites.flags, ...process.argv.slice(2)];
    const server = spawn(process.execPath, args, { stdio: "inherit" });
    stopped.signal.addEventListener("abort", () => server.kill());
    const [code] = await once(server, "exit");
    process.exitCode = stopped.signal.aborted ? 0 : (code ?? 1);
  }
} finally {
  sites.close();
  rmSync(folder, { recursive: true, force: true });
}
