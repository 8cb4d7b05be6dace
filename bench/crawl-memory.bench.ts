// The built command's peak memory at two sizes of list.
import { statSync } from "node:fs";
import { join } from "node:path";
import { hostNames, startHosts } from "./crawl/start-hosts.ts";
import { reportFigure } from "./measure.ts";

const hosts = await startHosts();
try {
  const database = join(hosts.folder, "large.db");
  const { mebibytes: small } = await hosts.crawl(hostNames(5000), join(hosts.folder, "small.db"));
  const { mebibytes: large } = await hosts.crawl(hostNames(50_000), database);
  const bytes = Math.round(statSync(database).size / 50_000);
  const detail = `${Math.round(large)} MiB against ${Math.round(small)} MiB; ${bytes} bytes of SQLite a site`;
  reportFigure("peak memory at 50,000 domains / at 5,000", large / small, { atMost: 1.3 }, detail);
} finally {
  hosts.close();
}
