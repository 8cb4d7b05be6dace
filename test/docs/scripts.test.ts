import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";

const script = (name: string) => ["--import", "tsx", `scripts/${name}.ts`];

test("the demo serves an index of its invented sites, and stops cleanly", { timeout: 120_000 }, async () => {
  const demo = spawn(process.execPath, [...script("demo"), "--port", "0"]);
  onTestFinished(() => void demo.kill());
  let output = "";
  for (const stream of [demo.stdout, demo.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
  }
  const address = /http:\/\/127\.0\.0\.1:\d+/;
  await vi.waitFor(() => expect(output).toMatch(address), { timeout: 100_000, interval: 100 });
  const { results } = await (await fetch(`${address.exec(output)?.[0]}/api/v1/sites`)).json();
  expect(results.map(({ domain }) => domain)).toContain("harbour-museum.example");
  demo.kill();
  expect((await once(demo, "exit"))[0]).toBe(0);
});

test("the fuzzer runs a target", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [
    ...script("fuzz"),
    "date",
    "--seconds",
    "0.1",
    "--seed",
    "1",
  ]);
  expect(stdout).toMatch(/^date: [1-9]\d* inputs from \d+ samples, 0 finds$/m);
});
