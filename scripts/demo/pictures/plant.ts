import { Chance, nth, svg, times } from "./chance.ts";

export const blooms = [
  { name: "Scarlet", petal: "#c8402f", heart: "#3a2a22" },
  { name: "Blue", petal: "#5678b8", heart: "#f0c75a" },
  { name: "Golden", petal: "#e6ac2e", heart: "#7a4a22" },
  { name: "Violet", petal: "#8a5fa8", heart: "#f3dc8a" },
  { name: "Rosy", petal: "#de8496", heart: "#a8324a" },
];
const greens = ["#4c7049", "#668a52", "#3b5f4a"];

const leaf = (x: number, y: number, angle: number, length: number, girth: number, fill: string): string =>
  `<g transform="translate(${x} ${y}) rotate(${angle})"><path d="M0 0Q${girth} ${-length / 2.4} 0 ${-length}Q${-girth} ${-length / 2.4} 0 0" fill="${fill}"/>` +
  `<path d="M0 0V${-length * 0.85}" stroke="#f6efdc" stroke-width=".8" opacity=".55"/></g>`;

/** A herbarium plate. */
export function plantPicture(index: number): string {
  const chance = new Chance(1000 + index);
  const { petal, heart } = nth(blooms, index);
  const [petals, leaves, girth, stems] = [
    chance.whole(5, 13),
    chance.whole(5, 9),
    chance.between(14, 36),
    3 + (index % 3),
  ];
  const flowers: string[] = [];
  const foliage = times(stems, (stem) => {
    const spread = (stem / (stems - 1) - 0.5) * 2;
    const [tipX, tipY] = [
      300 + spread * 170 + chance.between(-14, 14),
      150 + Math.abs(spread) * 130 + chance.between(-20, 50),
    ];
    const along = (t: number): [number, number] => [
      300 + (tipX - 300) * t * t,
      (1 - t) ** 2 * 690 + 2 * t * (1 - t) * 430 + t * t * tipY,
    ];
    const size = chance.between(52, 72) - stems * 2;
    const ring = (scale: number, turn: number, opacity: number): string =>
      times(
        petals,
        (one) =>
          `<ellipse cy="${-size * scale * 0.55}" rx="${(size * scale * 1.7) / petals + 2}" ry="${size * scale * 0.48}" transform="rotate(${((one + turn) * 360) / petals})" fill="${petal}" stroke="${heart}" stroke-opacity=".3" opacity="${opacity}"/>`,
      );
    flowers.push(
      `<g transform="translate(${tipX} ${tipY}) rotate(${spread * 25}) scale(1 .88)">${ring(1, 0, 0.7)}${ring(0.75, 0.5, 1)}<circle r="${size / 5}" fill="${heart}"/></g>`,
    );
    return (
      `<path d="M300 690Q300 430 ${tipX} ${tipY}" fill="none" stroke="#4a5f3a" stroke-width="3.5"/>` +
      times(leaves, (one) => {
        const t = 0.14 + (one / leaves) * 0.68;
        const angle = spread * 30 * t + (one % 2 ? 1 : -1) * chance.between(38, 62);
        return leaf(...along(t), angle, 118 - t * 78, girth * (1.1 - t / 2), nth(greens, one + stem));
      })
    );
  });
  const roots = times(
    9,
    () =>
      `<path d="M300 688q${chance.between(-14, 14)} 22 ${chance.between(-56, 56)} ${chance.between(26, 56)}" fill="none" stroke="#8a6f4d" stroke-width="1.4"/>`,
  );
  const paper = `<rect width="600" height="800" fill="#f6efdc"/><rect x="24" y="24" width="552" height="752" fill="none" stroke="#b9a77f"/>`;
  const caption = `<text x="556" y="760" text-anchor="end" font-family="serif" font-style="italic" font-size="18" fill="#6b5a3a">Pl. ${index + 1}</text>`;
  return svg(600, 800, paper + roots + foliage + flowers.join("") + caption);
}
