import { statSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "../findings/error.ts";
import type { Outcome, ReadRequest, Retrieval, Source } from "../inspect/source.ts";
import { percentDecoded } from "../syntax/uri.ts";
import { describeFileFault, readBounded } from "./files.ts";

/** Stands for the folder in URLs. The name can never be a real host (RFC 6761). */
export const folderOrigin = "https://folder.invalid";

/** Reads a folder as a static host would serve it. Other origins go to `network`, if there is one. */
export class FolderSource implements Source {
  private readonly root: string;
  private readonly network: Source | undefined;

  constructor(root: string, network?: Source) {
    this.root = root;
    this.network = network;
  }

  describe(url: string): string {
    return this.pathOf(url) ?? url;
  }

  async read(url: string, request: ReadRequest): Promise<Retrieval> {
    const attempt = { requestedUrl: url, url, redirects: [] };
    if (url.startsWith(`${folderOrigin}/`)) return { ...attempt, ...this.readFile(this.pathOf(url), request) };
    if (this.network) return this.network.read(url, request);
    return {
      ...attempt,
      outcome: "unreachable",
      failure: "blocked",
      cause: "it is on the web, and --online was not given",
    };
  }

  private pathOf(url: string): string | undefined {
    if (!url.startsWith(`${folderOrigin}/`)) return undefined;
    // `URL` has resolved the dot segments; an encoded separator must not bring new ones.
    const segments = new URL(url).pathname.split("/").map(percentDecoded);
    return segments.some((segment) => /[/\\\0]/.test(segment)) ? undefined : join(this.root, segments.join("/"));
  }

  private readFile(path: string | undefined, { probe, maxBytes }: ReadRequest): Outcome {
    try {
      if (path === undefined || !statSync(path, { throwIfNoEntry: false })?.isFile()) return { outcome: "absent" };
      const bytes = probe ? new Uint8Array() : readBounded(path, maxBytes);
      return bytes.length > maxBytes ? { outcome: "tooLarge" } : { outcome: "found", bytes };
    } catch (error) {
      if (codeOf(error) === "ENOTDIR" || codeOf(error) === "ENAMETOOLONG") return { outcome: "absent" };
      return { outcome: "unreachable", failure: "transfer", cause: describeFileFault(error) };
    }
  }
}
