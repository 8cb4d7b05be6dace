import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

function classesIn(folder: string, selector: RegExp) {
  const sheets = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".css"));
  return new Set(sheets.flatMap((name) => readFileSync(join(folder, name), "utf8").match(selector) ?? []));
}

test("no class of the app restyles the viewer that it embeds", () => {
  const apps = classesIn("web/app", /^\.[a-z-]+(?=,| \{)/gm);
  const viewers = classesIn("web/viewer", /\.[a-z-]+/g);
  expect(apps.size * viewers.size).toBeGreaterThan(0);
  expect([...apps].filter((name) => viewers.has(name))).toEqual([]);
});
