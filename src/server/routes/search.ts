import { hitKinds } from "../../store/hit-kinds.ts";
import { answersWith } from "../openapi.ts";
import { domain, paging, queryOf, someOf, text, year } from "../parameters.ts";
import { type Api, apiPrefix, type Service } from "../service.ts";

const query = queryOf({
  q: text("Every word must match. Quotes and operators are just text. Without it, the filters alone choose."),
  kind: someOf("What to find.", hitKinds),
  domain: domain("Only what this site publishes."),
  collection: text("Only items of the collection with this id."),
  license: text("Only what has this licence."),
  type: text("An item's type or kind of media."),
  from: year("Items whose date reaches this year or later."),
  to: year("Items whose date starts in this year or earlier."),
  ...paging,
});

export function addSearch(api: Api, { store }: Service): void {
  api.openapi(
    {
      method: "get",
      path: `${apiPrefix}/search`,
      operationId: "search",
      summary: "Search sites, projects, datasets, collections and items, best first.",
      request: { query },
      responses: answersWith("search", "A page of hits."),
    },
    async (context) => {
      const { q = "", kind, ...filter } = context.req.valid("query");
      return context.json(await store.search({ ...filter, text: q, kinds: kind }));
    },
  );
}
