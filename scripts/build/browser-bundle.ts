import { resolve } from "node:path";
import { type BuildEnvironmentOptions, build, type Plugin } from "vite";
import { separateOpenPgp } from "./openpgp.ts";

/** Bundles Preact pages. Every address in the result is relative, so it works under any path. */
export async function bundleForBrowser(
  root: string,
  outDir: string,
  options: BuildEnvironmentOptions,
  plugins: Plugin[] = [separateOpenPgp()],
): Promise<void> {
  await build({
    root: resolve(root),
    configFile: false,
    publicDir: false,
    base: "./",
    logLevel: "warn",
    plugins,
    oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
    build: {
      outDir: resolve(outDir),
      emptyOutDir: true,
      modulePreload: { polyfill: false },
      reportCompressedSize: false,
      license: { fileName: "licenses.txt" },
      ...options,
    },
  });
}
