import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Graph } from "../../../src/store/model.ts";
import { claimVerb } from "../claim.tsx";
import { siteHref } from "../route.ts";
import { labelOf, layOut, type PlacedNode, type Tie } from "./graph-layout.ts";

/** Below this the labels cannot be read, so the picture scrolls instead. */
const smallestScale = 0.8;

function TieLine({ tie: { source, target, claims, confirmed } }: { tie: Tie }): JSX.Element {
  const sentences = claims.map((claim) => {
    const [from, to] = claim.source === source.id ? [source, target] : [target, source];
    return `${labelOf(from)} ${claimVerb(claim.type)} ${labelOf(to)}`;
  });
  return (
    <path
      class={confirmed ? "tie confirmed" : "tie"}
      d={`M${source.x} ${source.y}L${target.x} ${target.y}`}
      marker-end={confirmed ? undefined : "url(#claimed)"}
    >
      <title>{sentences.join("\n")}</title>
    </path>
  );
}

function Party({ node }: { node: PlacedNode }): JSX.Element {
  const { x, y, domain, indexed } = node;
  const drawing = (
    <>
      <circle cx={x} cy={y} r={indexed ? 9 : 6} />
      <text x={x} y={y + 25}>
        {labelOf(node)}
      </text>
    </>
  );
  if (!indexed || !domain) return <g class="party">{drawing}</g>;
  return (
    <a class="party indexed" href={siteHref(domain)}>
      {drawing}
    </a>
  );
}

export function GraphFigure({ graph }: { graph: Graph }): JSX.Element {
  const { nodes, ties, box } = useMemo(() => layOut(graph), [graph]);
  const frame = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const element = frame.current;
    element?.scrollTo(
      (element.scrollWidth - element.clientWidth) / 2,
      (element.scrollHeight - element.clientHeight) / 2,
    );
  }, [graph]);
  return (
    <figure class="graph">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <section ref={frame} aria-label="Graph of relationships" tabIndex={0}>
        {/* biome-ignore lint/a11y/noSvgWithoutTitle: the section names it, and a title would be a tooltip over all of it */}
        <svg
          viewBox={`${box.x} ${box.y} ${box.width} ${box.height}`}
          style={{ minWidth: `${box.width * smallestScale}px`, maxWidth: `${box.width * 1.1}px` }}
        >
          <marker
            id="claimed"
            markerWidth="8"
            markerHeight="8"
            refX="21"
            refY="4"
            orient="auto"
            markerUnits="userSpaceOnUse"
          >
            <path d="M0 0l8 4-8 4z" />
          </marker>
          {ties.map((tie) => (
            <TieLine tie={tie} />
          ))}
          {nodes.map((node) => (
            <Party key={node.id} node={node} />
          ))}
        </svg>
      </section>
      <figcaption>
        <span class="key confirmed">Both sides confirm</span>
        <span class="key claimed">One side claims</span>
        <span class="key dot indexed">In the directory</span>
        <span class="key dot">Only named</span>
      </figcaption>
    </figure>
  );
}
