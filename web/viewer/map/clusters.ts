import type { Coordinates } from "../../../src/formats/collections/model.ts";
import type { Entry } from "../data/entry.ts";

export interface Point {
  x: number;
  y: number;
}

export interface Cluster {
  /** Where its marker stands, in pixels. */
  point: Point;
  entries: Entry[];
}

/** Gathers entries so that no two markers are nearer than `spacing` pixels. `place` is undefined out of view. */
export function clustersOf(
  entries: readonly Entry[],
  place: (coordinates: Coordinates) => Point | undefined,
  spacing: number,
): Cluster[] {
  const clusters: Cluster[] = [];
  const cells = new Map<number, Cluster[]>();
  const cellAt = (column: number, row: number): number => column * 4096 + row;
  const nearby = ({ x, y }: Point, column: number, row: number): Cluster | undefined => {
    for (const across of [0, -1, 1]) {
      for (const down of [0, -1, 1]) {
        const held = cells.get(cellAt(column + across, row + down));
        const near = held?.find(({ point }) => Math.hypot(point.x - x, point.y - y) < spacing);
        if (near) return near;
      }
    }
    return undefined;
  };
  for (const entry of entries) {
    const point = entry.item.coordinates && place(entry.item.coordinates);
    if (!point) continue;
    const [column, row] = [Math.floor(point.x / spacing), Math.floor(point.y / spacing)];
    let cluster = nearby(point, column, row);
    if (!cluster) {
      cluster = { point, entries: [] };
      clusters.push(cluster);
      cells.set(cellAt(column, row), [...(cells.get(cellAt(column, row)) ?? []), cluster]);
    }
    cluster.entries.push(entry);
  }
  return clusters;
}
