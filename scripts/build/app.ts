import { readFileSync, writeFileSync } from "node:fs";
import { pagePolicy } from "../../src/server/content-security-policy.ts";
import { bundleForBrowser } from "./browser-bundle.ts";

export async function buildApp(): Promise<void> {
  await bundleForBrowser("web/app", "dist/app", {});
  const page = "dist/app/index.html";
  writeFileSync(page, readFileSync(page, "utf8").replace("{{policy}}", pagePolicy));
}
