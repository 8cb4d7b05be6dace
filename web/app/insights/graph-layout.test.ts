import { expect, test } from "vitest";
import type { Graph } from "../../../src/store/model.ts";
import { layOut } from "./graph-layout.ts";

function graphOf(claims: [source: string, target: string, confirmed?: boolean][]): Graph {
  const ids = [...new Set(claims.flatMap((claim) => [claim[0], claim[1]]))];
  return {
    nodes: ids.map((id) => ({ id, name: id, domain: id, indexed: true })),
    edges: claims.map(([source, target, confirmed = false]) => ({ source, target, type: "supports", confirmed })),
    truncated: false,
  };
}

test("claims between two parties are one line, and a claim on oneself is none", () => {
  const { ties } = layOut(
    graphOf([
      ["a", "b", true],
      ["b", "a", true],
      ["a", "a"],
      ["a", "c"],
    ]),
  );
  expect(ties.map(({ claims, confirmed }) => [claims.length, confirmed])).toEqual([
    [2, true],
    [1, false],
  ]);
});

test("long labels around one hub stay apart and inside the picture", () => {
  const { nodes, box } = layOut(
    graphOf(Array.from({ length: 40 }, (_, index) => [`member-number-${index}.example`, "hub"])),
  );
  for (const node of nodes) {
    expect([node.x > box.x, node.x < box.x + box.width, node.y > box.y, node.y < box.y + box.height]).not.toContain(
      false,
    );
    const touching = nodes.filter(
      ({ id, x, y }) => Math.abs(y - node.y) < 16 && Math.abs(x - node.x) < (id.length + node.id.length) * 3.25,
    );
    expect(touching).toEqual([node]);
  }
});
