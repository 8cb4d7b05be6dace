import "./directory.css";
import type { JSX } from "preact";
import type { CursorPage, SiteSummary } from "../../../src/store/model.ts";
import { Icon } from "../../common/icon.tsx";
import { Empty } from "../../common/states.tsx";
import { EmptyIndex } from "../empty-index.tsx";
import { Masthead } from "../masthead.tsx";
import { Paged } from "../paged.tsx";
import { SearchBox } from "../query-field.tsx";
import { href, hrefWith, parametersOf, type Route } from "../route.ts";
import { Filters, filterNames } from "./filters.tsx";
import { RegisterForm } from "./register.tsx";
import { SitePage } from "./site-page.tsx";
import { SiteTable } from "./site-table.tsx";
import { WorkHits } from "./work-hits.tsx";

function SiteList({ route }: { route: Route }): JSX.Element {
  const query = parametersOf(route, ["q", ...filterNames]);
  const isNarrowed = Object.keys(query).length > 0;
  const isRegistering = route.query.has("register");
  const sites = ({ results, nextCursor }: CursorPage<SiteSummary>): JSX.Element => {
    if (results.length > 0) return <SiteTable sites={results} hasMore={nextCursor !== null} />;
    if (!isNarrowed) return <EmptyIndex title="No site is indexed yet" />;
    return (
      <Empty title="No site matches">
        <p>
          Try fewer words, <a href={href("sites")}>show all sites</a>, or{" "}
          <a href={hrefWith(route, { register: "yes" })}>register the one you miss</a>.
        </p>
      </Empty>
    );
  };
  return (
    <>
      <Masthead
        title="Directory"
        aside={
          <a class="button" href={hrefWith(route, { register: isRegistering ? undefined : "yes" })}>
            <Icon name={isRegistering ? "minus" : "plus"} /> Register a domain
          </a>
        }
      >
        <SearchBox route={route} label="Search the directory" placeholder="Domain, organisation, project or dataset" />
      </Masthead>
      <div class="wrap page">
        {isRegistering && <RegisterForm />}
        <Filters route={route} />
        <Paged path="sites" query={query} what="sites">
          {sites}
        </Paged>
        {query.q && <WorkHits words={query.q} />}
      </div>
    </>
  );
}

export function DirectoryPage({ route }: { route: Route }): JSX.Element {
  return route.id ? (
    <SitePage domain={route.id} isRegistered={route.query.has("awaited")} />
  ) : (
    <SiteList route={route} />
  );
}
