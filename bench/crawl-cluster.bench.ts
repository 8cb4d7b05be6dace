// The inputs of the sizing in docs/cluster.md: what a site costs a worker and PostgreSQL. They have no targets.
import { readdirSync, readFileSync } from "node:fs";
import pg from "pg";
import { startPostgres } from "../test/support/postgres.ts";
import { hostNames, startHosts } from "./crawl/start-hosts.ts";
import { flagValue } from "./measure.ts";

const amount = Number(flagValue("--domains") ?? 10_000);
const [hosts, postgres] = await Promise.all([startHosts(), startPostgres({ fsync: "on" })]);
const url = await postgres.createDatabase();
const client = new pg.Client(url);
await client.connect();

/** The CPU time of the server and all its processes, ended ones included. Only Linux tells. */
async function postgresCpuMs(): Promise<number> {
  if (process.platform !== "linux") return Number.NaN;
  const statOf = (pid: string): number[] => {
    try {
      return readFileSync(`/proc/${pid}/stat`, "utf8").replace(/.*\) /, "").split(" ").map(Number);
    } catch {
      return [];
    }
  };
  const server = statOf((await client.query("select pg_backend_pid() as pid")).rows[0].pid)[1];
  const family = readdirSync("/proc").flatMap((pid) => {
    const stat = /^\d+$/.test(pid) ? statOf(pid) : [];
    return Number(pid) === server || stat[1] === server ? stat.slice(11, 15) : [];
  });
  return family.reduce((sum, ticks) => sum + ticks * 10, 0);
}

const sizeOfDatabase = async (): Promise<number> =>
  Number((await client.query("select pg_database_size(current_database()) as size")).rows[0].size);

try {
  await hosts.crawl(hostNames(1, "first"), url);
  const [cpuBefore, sizeBefore] = [await postgresCpuMs(), await sizeOfDatabase()];
  const { cpuMs, mebibytes } = await hosts.crawl(hostNames(amount), url);
  const [cpu, size] = [(await postgresCpuMs()) - cpuBefore, (await sizeOfDatabase()) - sizeBefore];
  console.log(`  c, a worker's CPU a site: ${(cpuMs / amount).toFixed(2)} ms, over ${amount} sites`);
  console.log(`  p, PostgreSQL's CPU a site: ${(cpu / amount).toFixed(2)} ms`);
  console.log(`  b, PostgreSQL's disk a site: ${Math.round(size / amount)} bytes`);
  console.log(`  m, a worker's peak memory: ${Math.round(mebibytes)} MiB`);
} finally {
  await client.end();
  await postgres.close();
  hosts.close();
}
