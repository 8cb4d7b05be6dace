import { readFileSync } from "node:fs";
import type { Plugin } from "vite";

// OpenPGP.js is under the LGPL, so it never goes into a bundle of ours: it ships as its own unmodified file, which
// anyone can replace, with its licence beside it.

/** The library's file and its licence, by the names that they ship under. */
function openPgpFiles(build: "openpgp.min.mjs" | "openpgp.min.js"): [name: string, content: Uint8Array][] {
  return [
    // Some static hosts serve .mjs with a type that browsers refuse to run.
    ["openpgp.min.js", readFileSync(`node_modules/openpgp/dist/${build}`)],
    ["openpgp.LICENSE.txt", readFileSync("node_modules/openpgp/LICENSE")],
  ];
}

/** Leaves `import "openpgp"` to the browser, and puts the library beside each chunk that has that import. */
export function separateOpenPgp(): Plugin {
  const address = "./openpgp.min.js";
  return {
    name: "separate-openpgp",
    enforce: "pre",
    resolveId: (id) => (id === "openpgp" ? { id: address, external: true } : undefined),
    generateBundle(_, bundle) {
      const users = Object.values(bundle).filter((file) => file.type === "chunk" && file.code.includes(address));
      for (const folder of new Set(users.map(({ fileName }) => fileName.replace(/[^/]*$/, "")))) {
        for (const [name, source] of openPgpFiles("openpgp.min.mjs"))
          this.emitFile({ type: "asset", fileName: folder + name, source });
      }
    },
  };
}

/** For a service worker, which has no `import()`: the library's classic build, loaded when its first user runs. */
export function openPgpInWorker(): Plugin {
  const loader = "\0openpgp-loader.cjs";
  return {
    name: "openpgp-in-worker",
    enforce: "pre",
    resolveId: (id) => (id === "openpgp" ? loader : undefined),
    load: (id) => (id === loader ? 'importScripts("openpgp.min.js"); module.exports = self.openpgp;' : undefined),
    generateBundle() {
      for (const [fileName, source] of openPgpFiles("openpgp.min.js"))
        this.emitFile({ type: "asset", fileName, source });
    },
  };
}
