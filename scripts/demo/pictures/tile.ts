import { Chance, nth, svg, times } from "./chance.ts";

export const glazes = [
  { name: "cobalt", colours: ["#f4f0e4", "#1f3f8a", "#6f94cf", "#d9a441"] },
  { name: "terracotta", colours: ["#f3e3c8", "#b5502f", "#2f5d62", "#e0a458"] },
  { name: "emerald", colours: ["#12403a", "#e9dfc0", "#3f9a7f", "#d98f45"] },
  { name: "saffron", colours: ["#e8b23d", "#23304f", "#f7efdc", "#b8412f"] },
  { name: "plum", colours: ["#3d2140", "#e7c9b5", "#b85c7a", "#7fa99b"] },
];

export const motifs = ["Rosette", "Star", "Quatrefoil"];

/** A panel of nine glazed tiles. */
export function tilePicture(index: number): string {
  const chance = new Chance(2000 + index);
  const [ground, main, second, accent] = nth(glazes, index).colours;
  const shapes = [
    (size: number) => `M0 0Q${size / 3.2} ${-size * 0.7} 0 ${-size}Q${-size / 3.2} ${-size * 0.7} 0 0`,
    (size: number) => `M0 0L${size / 4} ${-size * 0.6}L0 ${-size}L${-size / 4} ${-size * 0.6}Z`,
    (size: number) => `M0 0C${size * 0.85} ${-size * 1.25} ${-size * 0.85} ${-size * 1.25} 0 0`,
  ];
  const arms = nth([8, 8, 4], index) + (index % 3 === 0 ? 4 * chance.whole(0, 1) : 0);
  const rosette = (size: number, turn: number, fill: string | undefined): string =>
    times(
      arms,
      (arm) =>
        `<path d="${nth(shapes, index)(size)}" transform="rotate(${((arm + turn) * 360) / arms})" fill="${fill}"/>`,
    );
  const corner = chance.between(34, 52);
  const corners = times(
    4,
    (one) =>
      `<g transform="rotate(${one * 90}) translate(100 100)"><circle r="${corner}" fill="${second}"/><circle r="${corner - 7}" fill="none" stroke="${ground}" stroke-width="2"/>${rosette(corner - 12, 0.5, ground)}<circle r="7" fill="${accent}"/></g>` +
      `<path d="M0-110 10-100 0-90-10-100Z" transform="rotate(${one * 90})" fill="${accent}"/>`,
  );
  const centre = `${rosette(chance.between(62, 76), 0.5, second)}${rosette(84, 0, main)}${rosette(chance.between(34, 50), 0, accent)}<circle r="11" fill="${ground}"/><circle r="5" fill="${main}"/>`;
  return svg(
    600,
    600,
    `<pattern id="t" width="200" height="200" patternUnits="userSpaceOnUse"><rect width="200" height="200" fill="${ground}"/><g transform="translate(100 100)">${corners}${centre}</g>` +
      `<rect width="200" height="200" fill="none" stroke="#000" stroke-opacity=".18" stroke-width="2"/></pattern><rect width="600" height="600" fill="url(#t)"/>`,
  );
}
