/** Numbers that are the same for the same seed, so that the demo always looks the same. */
export class Chance {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b9);
  }

  between(least: number, most: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) | 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d) >>> 8;
    return least + (mixed / 2 ** 24) * (most - least);
  }

  whole(least: number, most: number): number {
    return Math.floor(this.between(least, most + 1));
  }
}

export const nth = <Value>(values: readonly Value[], index: number): Value => values[index % values.length] as Value;

export const times = (amount: number, draw: (index: number) => string): string =>
  Array.from({ length: amount }, (_, index) => draw(index)).join("");

export const svg = (width: number, height: number, content: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width * 2}" height="${height * 2}" viewBox="0 0 ${width} ${height}">${content.replace(/(\.\d\d)\d+/g, "$1")}</svg>`;
