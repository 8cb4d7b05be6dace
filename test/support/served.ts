import { onTestFinished } from "vitest";
import { startWeb } from "./web.ts";

/** `startWeb`, closed when the test ends. */
export async function served(...args: Parameters<typeof startWeb>) {
  const web = await startWeb(...args);
  onTestFinished(() => web.close());
  return web;
}
