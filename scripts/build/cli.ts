import { chmodSync, rmSync } from "node:fs";
import { isAbsolute } from "node:path";
import { build } from "rolldown";

/** What `check` needs for a local file goes into the bundle; every other package stays a dependency. */
const bundledPackages = new Set(["commander", "bcp-47", "is-alphabetical", "is-alphanumerical", "is-decimal"]);

/** The CLI is CommonJS in lazy chunks: Node's ES module loader alone would use up the start-up budget. */
export async function buildCli(): Promise<void> {
  rmSync("dist/cli", { recursive: true, force: true });
  await build({
    input: { doorplate: "src/cli/main.ts" },
    platform: "node",
    external: (id) => !id.startsWith(".") && !isAbsolute(id) && !bundledPackages.has(id),
    output: {
      dir: "dist/cli",
      format: "cjs",
      entryFileNames: "[name].cjs",
      chunkFileNames: "[name]-[hash].cjs",
      comments: false,
    },
  });
  chmodSync("dist/cli/doorplate.cjs", 0o755);
}
