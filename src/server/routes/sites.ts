import { rulesNamed } from "../../formats/explain.ts";
import { formatNames } from "../../formats/formats.ts";
import { answersWith } from "../openapi.ts";
import { domainInPath, flag, integer, moment, oneOf, paging, queryOf, text } from "../parameters.ts";
import { asVisitorInput, Refusal } from "../problem.ts";
import { type Api, apiPrefix, type Service } from "../service.ts";

const query = queryOf({
  q: text("Words in the domain, the organisation's name or a contact."),
  format: oneOf("Sites that publish this format; with `status`, where it has that status.", formatNames),
  status: oneOf("Without `format`, of any format.", ["valid", "invalid", "absent", "unreachable"]),
  valid: flag("The verdict on the whole site."),
  code: text("Sites with a finding of this code."),
  expiresWithin: integer("security.txt expires within this many days, and has not yet.", 0, 36_500),
  expired: flag("Whether security.txt has expired."),
  expiresAfter: moment("security.txt expires at or after this."),
  expiresBefore: moment("security.txt expires before this."),
  changedSince: moment("The site's history has an entry since this."),
  stale: flag("Whether an earlier reading stands in for a file that could not be reached."),
  ...paging,
});

export function addSites(api: Api, { store }: Service): void {
  api.openapi(
    {
      method: "get",
      path: `${apiPrefix}/sites`,
      operationId: "listSites",
      summary: "List the indexed sites that pass every filter, by domain.",
      request: { query },
      responses: answersWith("sites", "A page of sites."),
    },
    async (context) => {
      const { q, ...filter } = context.req.valid("query");
      const { code } = filter;
      if (code) await asVisitorInput(() => rulesNamed([code]));
      return context.json(await store.sites({ ...filter, text: q }));
    },
  );

  api.openapi(
    {
      method: "get",
      path: `${apiPrefix}/sites/{domain}`,
      operationId: "getSite",
      summary: "All that the index knows of a site, with its history.",
      request: { params: domainInPath },
      responses: answersWith("site", "The site."),
    },
    async (context) => {
      const { domain } = context.req.valid("param");
      const site = await store.site(domain);
      if (!site) throw new Refusal(404, `${domain} is not in the index.`);
      return context.json(site);
    },
  );
}
