import type { JSX } from "preact";
import type { Claim } from "../../../src/store/model.ts";
import { SafeLink } from "../../common/safe-link.tsx";
import { ConfirmedChip, claimVerb } from "../claim.tsx";
import { siteHref } from "../route.ts";

function Target({ claim: { target, confirmed } }: { claim: Claim }): JSX.Element {
  const { name, domain, url } = target;
  return (
    <>
      {confirmed && domain ? (
        <a href={siteHref(domain)}>{name}</a>
      ) : (
        <SafeLink href={url ?? undefined}>{name}</SafeLink>
      )}
      {domain && <span class="soft"> ({domain})</span>}
    </>
  );
}

/** The claims that a site makes, and those that others make about it. */
export function Claims({ claims, domain }: { claims: Claim[]; domain: string }): JSX.Element {
  return (
    <ul class="bare claims">
      {claims.map((claim) => (
        <li>
          <div>
            <p>
              {claim.source === domain ? domain : <a href={siteHref(claim.source)}>{claim.source}</a>}{" "}
              {claimVerb(claim.type)} {claim.source === domain ? <Target claim={claim} /> : domain}
            </p>
            <p class="hint">{claim.description}</p>
          </div>
          <ConfirmedChip confirmed={claim.confirmed} />
        </li>
      ))}
    </ul>
  );
}
