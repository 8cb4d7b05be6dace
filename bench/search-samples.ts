/** Made-up items whose words are as unevenly spread as real ones: the commonest stands in over half of them. */
import type { CollectionItem } from "../src/formats/collections/model.ts";

export type Random = () => number;

export function seeded(seed: number): Random {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

const syllables = "ka lo mi ne ru ta vo zé ba di fu go ha je po wi".split(" ");

/** The word of that rank, from 1, in order of frequency. */
export const wordAt = (rank: number): string =>
  [...(rank + 16).toString(16)].map((digit) => syllables[Number.parseInt(digit, 16)]).join("");

/** Zipf's law: a word's chance falls as one over its rank. */
const words = (random: Random, length: number, vocabulary = 100_000): string =>
  Array.from({ length }, () => wordAt(Math.floor(vocabulary ** random()))).join(" ");

export const pick = <Choice>(random: Random, choices: readonly Choice[]): Choice =>
  choices[Math.floor(random() * choices.length)] as Choice;

export const types = ["image", "image", "image", "image", "document", "map", "audio"];
export const licenses = ["CC0-1.0", "CC-BY-4.0", "CC-BY-SA-4.0", "CC-BY-NC-4.0"];

export function sampleItem(random: Random, domain: string, index: number): CollectionItem {
  const type = pick(random, types);
  const year = 2020 - Math.floor(random() ** 2 * 500);
  return {
    id: `item-${index}`,
    title: words(random, 2 + Math.floor(random() * 5)),
    description: words(random, Math.floor(random() * 24)),
    creator: words(random, 2, 5000),
    type,
    kind: type,
    date: random() < 0.7 ? `${year}` : `c.${year - 5}–${year}`,
    license: pick(random, licenses),
    tags: words(random, 2, 500).split(" "),
    thumbnailUrl: `https://${domain}/thumbnails/${index}.jpg`,
    mediaUrl: `https://${domain}/media/${index}.jpg`,
    assets: [],
    links: [],
  };
}
