// As much of the Dockerfile and the compose file as can be tested without a Docker engine.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { parse } from "yaml";
import { tempFolder } from "./support/folder.ts";
import { startPostgres } from "./support/postgres.ts";
import { startWeb } from "./support/web.ts";

test("the compose file's commands run from the files that the image holds", async () => {
  const lastStage =
    readFileSync("Dockerfile", "utf8")
      .split(/^FROM /m)
      .at(-1) ?? "";
  const app = tempFolder();
  for (const [, from = "", to = ""] of lastStage.matchAll(/^COPY --from=build \/app\/(\S+) \/app\/(\S+)$/gm)) {
    if (from === "node_modules") symlinkSync(resolve(from), join(app, to), "junction");
    else cpSync(from, join(app, to), { recursive: true });
  }
  const [, entry] = JSON.parse(/^ENTRYPOINT (.*)$/m.exec(lastStage)?.[1] ?? "") as [string, string];
  const { services } = parse(readFileSync("compose.yaml", "utf8"), { merge: true });

  const [postgres, web] = await Promise.all([startPostgres(), startWeb({})]);
  onTestFinished(() => postgres.close().finally(web.close));
  const env = { ...process.env, ...services.worker.environment, DOORPLATE_DB: await postgres.createDatabase() };
  const start = (args: string[]) => {
    const child = spawn(process.execPath, [entry.replace("/app", app), ...args, ...web.flags], { env, cwd: app });
    onTestFinished(() => void child.kill("SIGKILL"));
    return child;
  };

  const worker = start(services.worker.command);
  // Later flags win, which keeps the server on loopback and on a free port.
  const server = start([...services.web.command, "--host", "127.0.0.1", "--port", "0"]);
  let output = "";
  for (const stream of [server.stdout, server.stderr])
    stream.on("data", (chunk) => {
      output += chunk;
    });
  start(["crawl", "-", "--enqueue-only"]).stdin.end("a.example\n");
  await vi.waitFor(
    async () => {
      const origin = /http:\/\/127\.0\.0\.1:\d+/.exec(output)?.[0];
      expect((await fetch(`${origin}/api/v1/sites/a.example`)).status).toBe(200);
    },
    { timeout: 45_000, interval: 200 },
  );
  worker.kill("SIGTERM");
  expect(await once(worker, "exit")).toEqual([0, null]);
});
