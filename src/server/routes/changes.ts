import { z } from "@hono/zod-openapi";
import type { Change } from "../../store/model.ts";
import { answersAs, answersWith } from "../openapi.ts";
import { domain, moment, paging, queryOf } from "../parameters.ts";
import { type Api, apiPrefix, publicUrl, type Service } from "../service.ts";
import { type Xml, xml } from "../xml.ts";

const site = domain("Only this site's.");
const query = queryOf({ domain: site, since: moment("Only those since this."), ...paging });
// Feed readers add parameters of their own.
const feedQuery = z.object({ domain: site, limit: paging.limit });

function entry(change: Change, home: string): Xml {
  const page = `${home}#/sites/${encodeURIComponent(change.domain)}`;
  const lists = [
    ["Before", change.before],
    ["After", change.after],
  ] as const;
  const details = lists.flatMap(([label, values]) => (values.length > 0 ? `${label}: ${values.join(", ")}.` : []));
  return xml`
  <entry>
    <id>${`urn:doorplate:change:${[change.domain, change.at, change.id].map(encodeURIComponent).join(":")}`}</id>
    <title>${`${change.domain}: ${change.summary}`}</title>
    <updated>${change.at}</updated>
    <link href="${page}"/>
    <category term="${change.kind}"/>
    <summary>${[change.summary, ...details].join(" ")}</summary>
  </entry>`;
}

export function addChanges(api: Api, service: Service): void {
  api.openapi(
    {
      method: "get",
      path: `${apiPrefix}/changes`,
      operationId: "listChanges",
      summary: "What has changed on the indexed sites, newest first.",
      request: { query },
      responses: answersWith("changes", "A page of changes."),
    },
    async (context) => context.json(await service.store.changes(context.req.valid("query"))),
  );

  const feedPath = `${apiPrefix}/changes.atom`;
  api.openapi(
    {
      method: "get",
      path: feedPath,
      operationId: "getChangesFeed",
      summary: "The latest changes as an Atom feed.",
      request: { query: feedQuery },
      responses: answersAs("application/atom+xml", "The feed."),
    },
    async (context) => {
      const { domain, limit } = context.req.valid("query");
      const { results } = await service.store.changes({ domain, limit });
      const home = publicUrl(service, context.req.url, "/");
      const self = publicUrl(
        service,
        context.req.url,
        domain ? `${feedPath}?domain=${encodeURIComponent(domain)}` : feedPath,
      );
      const feed = await xml`<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>${self}</id>
  <title>${`Changes on ${domain ?? "the indexed sites"}`}</title>
  <updated>${results[0]?.at ?? service.now().toISOString()}</updated>
  <author><name>doorplate</name></author>
  <link rel="self" href="${self}"/>
  <link href="${home}"/>${results.map((change) => entry(change, home))}
</feed>
`;
      return context.body(String(feed), 200, { "content-type": "application/atom+xml; charset=utf-8" });
    },
  );
}
