import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import type { Graph } from "../../../src/store/model.ts";

export type PlacedNode = Graph["nodes"][number] & { x: number; y: number };

/** All the claims between two parties, drawn as one line. */
export interface Tie {
  source: PlacedNode;
  target: PlacedNode;
  claims: Graph["edges"];
  confirmed: boolean;
}

export interface Layout {
  nodes: PlacedNode[];
  ties: Tie[];
  box: { x: number; y: number; width: number; height: number };
}

/** Labels are wider than they are high, so the picture is laid out round and then stretched. */
const stretch = 1.9;
const margin = { x: 100, y: 45 };

function tiesOf(edges: Graph["edges"], nodes: PlacedNode[]): Tie[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const ties = new Map<string, Tie>();
  for (const edge of edges) {
    const [source, target] = [byId.get(edge.source), byId.get(edge.target)];
    if (!source || !target || source === target) continue;
    const key = JSON.stringify([edge.source, edge.target].sort());
    const tie = ties.get(key) ?? { source, target, claims: [], confirmed: false };
    ties.set(key, { ...tie, claims: [...tie.claims, edge], confirmed: tie.confirmed || edge.confirmed });
  }
  return [...ties.values()];
}

/** The same graph always gets the same picture: d3-force starts from a spiral and seeds its own jitter. */
export function layOut(graph: Graph): Layout {
  const nodes = graph.nodes.map((node) => ({ ...node, x: Number.NaN, y: Number.NaN }));
  const ties = tiesOf(graph.edges, nodes);
  forceSimulation(nodes)
    .force("ties", forceLink(ties).distance(75))
    .force("apart", forceManyBody().strength(-260))
    .force("labels", forceCollide(40))
    .force("x", forceX().strength(0.09))
    .force("y", forceY().strength(0.09))
    .stop()
    .tick(300);
  for (const node of nodes) node.x *= stretch;
  const [xs, ys] = [nodes.map(({ x }) => x), nodes.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs) - margin.x, Math.min(...ys) - margin.y];
  return { nodes, ties, box: { x, y, width: Math.max(...xs) + margin.x - x, height: Math.max(...ys) + margin.y - y } };
}
