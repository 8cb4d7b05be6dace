import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { withEngine } from "../../../test/store/dump.ts";
import { runCli } from "../../../test/support/cli.ts";
import { tempFolder } from "../../../test/support/folder.ts";
import { saveCollection } from "../../../test/support/index-samples.ts";
import { withStore } from "../../store/open.ts";

async function indexed(): Promise<{ cwd: string; db: string }> {
  const cwd = tempFolder();
  const db = join(cwd, "doorplate.db");
  const items = [
    {
      id: "1",
      title: "Café \x1b[2Jat the quay",
      creator: "A. Painter",
      date: "1898",
      type: "image",
      mediaUrl: "1.jpg",
    },
    { id: "2", title: "Café", date: "1950" },
  ];
  await withStore(db, {}, (store) => saveCollection(store, "a.example", { license: "CC0-1.0", items }));
  return { cwd, db };
}

test("search prints hits as harmless text, or as JSON", async () => {
  const { cwd, db } = await indexed();
  expect((await runCli(["search", "cafe", "--to", "1900", "--kind", "items"], { cwd })).stdout).toBe(
    [
      "Café \\x1b[2Jat the quay  item in Views, a.example",
      "  A. Painter · 1898 · image · CC0-1.0",
      "  https://a.example/views/1.jpg",
      "",
      "1 match.\n",
    ].join("\n"),
  );
  const { json } = await runCli(["search", "--json", "--limit", "1", "--", "-cafe"], { env: { DOORPLATE_DB: db } });
  expect(json()).toMatchObject({ total: 2, totalIsExact: true, results: [{ kind: "item", title: "Café" }] });
  const mistyped = await runCli(["search", "cafe", "--domain", "aa.example"], { cwd });
  expect(mistyped).toMatchObject({ code: 2, stderr: expect.stringContaining("Not in the index: aa.example") });
});

test("search reads while another process writes", async () => {
  const { cwd, db } = await indexed();
  const found = await withEngine(db, (engine) =>
    engine.transaction(async (writer) => {
      await writer.deleteFrom("entries").execute();
      return runCli(["search", "cafe", "--json"], { cwd });
    }),
  );
  expect(found.json().total).toBe(2);
});

test.each([
  [["--db", "missing.db"], "Cannot read missing.db: there is no such file"],
  [["--db", "list.txt"], "Cannot use list.txt: it is not a doorplate index"],
  [["--db", "."], "it is a folder"],
  [["--db", "mysql://localhost/index"], "a URL that starts with postgres://"],
  [["--kind", "boat"], "The kinds are site, project"],
])("search %j says what is wrong, and writes nothing", async (flags, message) => {
  const list = "example.org\n".repeat(100);
  const cwd = tempFolder({ "list.txt": list });
  expect(await runCli(["search", "cafe", ...flags], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
  expect([existsSync(join(cwd, "missing.db")), readFileSync(join(cwd, "list.txt"), "utf8")]).toEqual([false, list]);
});

test("without the native module, search says what to install", async () => {
  const { cwd } = await indexed();
  const hooks = tempFolder({
    "hooks.mjs": `export const resolve = (name, context, next) => next(name.replace("@photostructure/", "@not-installed/"), context);`,
    "register.mjs": `import { register } from "node:module"; register("./hooks.mjs", import.meta.url);`,
  });
  const env = { NODE_OPTIONS: `--import=${pathToFileURL(join(hooks, "register.mjs"))}` };
  expect(await runCli(["search", "cafe"], { cwd, env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("npm install @photostructure/sqlite"),
  });
});
