import { join } from "node:path";
import { onTestFinished } from "vitest";
import { type CrawlOptions, crawlSites } from "../../src/crawl/crawl.ts";
import { openStore } from "../../src/store/open.ts";
import { tempFolder } from "./folder.ts";
import { now } from "./samples.ts";
import { type Handler, type Reply, startWeb } from "./web.ts";

export const securityTxtOf = (domain: string) => `https://${domain}/.well-known/security.txt`;

/** A file with an ETag, which answers a conditional request with 304. */
export function tagged(body: string, etag: string): Handler {
  return (request, response, url) => {
    const type = url.includes(".json") ? "application/json" : "text/plain; charset=utf-8";
    if (request.headers["if-none-match"] === etag) response.writeHead(304, { etag }).end();
    else response.writeHead(200, { etag, "content-type": type, "access-control-allow-origin": "*" }).end(body);
  };
}

/** A loopback web and an empty index, on a clock that starts at the samples' `now` and moves only by `wait`. */
export async function startCrawling(routes: Record<string, Reply>) {
  let time = now.getTime();
  const clock = () => new Date(time);
  const web = await startWeb(routes);
  const store = await openStore(join(tempFolder(), "index.db"), { now: clock });
  const notices: string[] = [];
  onTestFinished(async () => {
    web.close();
    await store.close();
  });
  return {
    web,
    store,
    notices,
    urls: () => web.requests.map(({ url }) => url),
    wait(days: number) {
      time += days * 86_400_000;
      web.requests.length = 0;
    },
    crawl: (addresses: string[], options: CrawlOptions = {}) =>
      crawlSites(store, addresses, {
        ...web.network,
        timeout: 50,
        now: clock,
        onNotice: (it) => notices.push(it),
        ...options,
      }),
  };
}
