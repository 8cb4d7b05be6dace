import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { zipSync } from "fflate";
import { bundleForBrowser } from "./browser-bundle.ts";
import { openPgpInWorker } from "./openpgp.ts";

const folder = "dist/extension";

const readJson = (path: string): Record<string, unknown> => JSON.parse(readFileSync(path, "utf8"));

function zipFolder(): Uint8Array {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  const entries = files.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path))]);
  // A fixed date, so that the same source gives the same zip.
  return zipSync(Object.fromEntries(entries), { mtime: new Date(2000, 0, 1) });
}

/** A folder for "Load unpacked", and the same as a zip for a store. */
export async function buildExtension(): Promise<void> {
  await bundleForBrowser("extension", folder, {
    assetsDir: "",
    license: { fileName: "popup.licenses.txt" },
    rolldownOptions: { input: resolve("extension/popup.html") },
  });
  // One classic script: a service worker cannot import modules on demand.
  await bundleForBrowser(
    "extension",
    folder,
    {
      emptyOutDir: false,
      license: { fileName: "background.licenses.txt" },
      lib: { entry: "background/main.ts", formats: ["iife"], name: "doorplate", fileName: () => "background.js" },
    },
    [openPgpInWorker()],
  );
  cpSync("extension/icons", join(folder, "icons"), { recursive: true });
  cpSync("LICENSE", join(folder, "LICENSE.txt"));
  // Chrome takes numbers only, so a pre-release's suffix is left off.
  const version = String(readJson("package.json").version).replace(/[-+].*/, "");
  writeFileSync(
    join(folder, "manifest.json"),
    JSON.stringify({ ...readJson("extension/manifest.json"), version }, null, 2),
  );
  writeFileSync("dist/doorplate-extension.zip", zipFolder());
}
