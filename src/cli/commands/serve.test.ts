import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { runCli, startCli } from "../../../test/support/cli.ts";
import { tempFolder } from "../../../test/support/folder.ts";
import { goodSecurityTxt } from "../../../test/support/samples.ts";
import { served } from "../../../test/support/served.ts";

test("binds to loopback, and on SIGTERM answers what is under way before it ends", async () => {
  let answer = () => {};
  const web = await served({
    "https://example.org/.well-known/security.txt": (_, response) => {
      answer = () => response.end(goodSecurityTxt);
    },
  });
  const cwd = tempFolder();
  const child = startCli(["serve", "--port", "0", ...web.flags], { cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  const [, url, port] = /(http:\/\/127\.0\.0\.1:(\d+)\/)/.exec(String(await once(child.stdout, "data")))!;
  expect(existsSync(join(cwd, "doorplate.db"))).toBe(true);
  expect(await runCli(["serve", "--port", port!], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`Port ${port} is in use`),
  });

  const underWay = fetch(`${url}api/v1/check?target=example.org`);
  await expect.poll(() => web.requests.length, { timeout: 30_000 }).toBe(1);
  const exit = once(child, "exit");
  child.kill("SIGTERM");
  await expect.poll(() => fetch(`${url}healthz`).then(Boolean, () => false), { timeout: 5000 }).toBe(false);
  answer();
  expect((await (await underWay).json()).documents[0].text).toBe(goodSecurityTxt);
  expect(await exit).toEqual([0, null]);
});
