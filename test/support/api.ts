import { join } from "node:path";
import { onTestFinished } from "vitest";
import { type ServeOptions, serve } from "../../src/server/serve.ts";
import { tempFolder } from "./folder.ts";
import { now } from "./samples.ts";

export const apiDefaults = {
  host: "127.0.0.1",
  port: 0,
  registration: true,
  checksPerMinute: 0,
  registrationsPerHour: 0,
  now: () => now,
};

/** `doorplate serve` in this process, on an index of its own unless `db` names one. Closed when the test ends. */
export async function startApi(options: Partial<ServeOptions> = {}) {
  const notices: string[] = [];
  const server = await serve({
    ...apiDefaults,
    db: join(tempFolder(), "index.db"),
    onNotice: (notice) => notices.push(notice),
    ...options,
  });
  onTestFinished(() => server.close());

  async function ask(path: string, init?: RequestInit) {
    const response = await fetch(new URL(path, `${server.url}api/v1/`), init);
    const text = await response.text();
    const isJson = /json/.test(response.headers.get("content-type") ?? "");
    return { status: response.status, headers: response.headers, text, body: isJson && text && JSON.parse(text) };
  }
  const register = (body: unknown, headers: Record<string, string> = {}) =>
    ask("sites", {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
  return { url: server.url, notices, ask, register };
}
