import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "rolldown";

/** The crawler, bundled as the command is. The loader that runs the benchmarks adds work to every function that it touches. */
export async function bundledCrawler(): Promise<typeof import("./library.ts")> {
  const dir = "node_modules/.cache/doorplate-bench";
  await build({
    input: "bench/crawl/library.ts",
    platform: "node",
    external: (id) => !id.startsWith(".") && !isAbsolute(id) && !id.startsWith("bench/"),
    logLevel: "silent",
    output: { dir, entryFileNames: "[name].mjs", chunkFileNames: "[name].mjs" },
  });
  return import(pathToFileURL(`${dir}/library.mjs`).href);
}
