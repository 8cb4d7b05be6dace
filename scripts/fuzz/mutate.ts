import type { Chance } from "../demo/pictures/chance.ts";

// Texts here hold a byte a character, so that a mutation can break an encoding too.
const asBytes = (text: string): string => Buffer.from(text).toString("latin1");

const pieces = [
  ..."\n\r\t \0\"'\\/{}[]<>(),;:#%&*@?!|=+-._0\u00a0\u0085\u00e9\u0130\u200b\u2028\u201c\u202e\ufeff\u{1f600}",
  ..."\r\n|- |: |//|/*|..|%zz|%00|\\u|\\ud800|&a |*a|&#0;|&#x110000;|https://|http://|mailto:|tel:|xn--|[::1]".split(
    "|",
  ),
  ..."__proto__|constructor|toString|-1|1e999|99999999999999999999|0000|9999|Z|-----BEGIN PGP SIGNATURE-----".split(
    "|",
  ),
].map(asBytes);
const values = ["null", "true", "0", "-1", "1e999", '""', '" "', "[]", "{}", "[null]", "[[]]", "[{}]", '"constructor"'];
const anyValue = /"[^"\n]*"|\[[^[\]]*\]|\{[^{}]*\}|(?<=: ).+|\d+/g;

/** Enough for work that grows with the square of the input to stand out. */
const pumpedLength = 60_000;

const pick = <Item>(items: readonly Item[], chance: Chance): Item => items[chance.whole(0, items.length - 1)] as Item;

function mutateOnce(text: string, other: string, chance: Chance): string {
  const at = chance.whole(0, text.length);
  const put = (piece: string, removed = 0, start = at): string =>
    text.slice(0, start) + piece + text.slice(start + removed);
  const replaceOne = (pattern: RegExp, replacement: (old: string) => string): string => {
    const match = pick([...text.matchAll(pattern)], chance) as RegExpExecArray | undefined;
    return match ? put(replacement(match[0]), match[0].length, match.index) : text;
  };
  const fromOther = (pattern: RegExp): string => pick(other.match(pattern) ?? [""], chance);
  const mutations = [
    () => put(pick(pieces, chance)),
    () => put(pick(pieces, chance), 1),
    () => put(String.fromCharCode(chance.whole(0, 255)), 1),
    () => put("", chance.whole(1, 12)),
    () => (chance.whole(0, 3) === 0 ? text.slice(0, at) : put(text.slice(at, at + 8).toUpperCase(), 8)),
    () => put(other.slice(chance.whole(0, other.length)).slice(0, chance.whole(1, 60))),
    () => replaceOne(/.*\n?/g, (line) => pick(["", line + line, line + fromOther(/.*\n?/g)], chance)),
    () => replaceOne(anyValue, () => pick(values, chance)),
    () => replaceOne(anyValue, () => fromOther(anyValue)),
    () => replaceOne(/\w+/g, () => fromOther(/\w+/g)),
  ];
  return pick(mutations, chance)();
}

function pump(text: string, chance: Chance): string {
  const at = chance.whole(0, text.length);
  const own = text.slice(at, at + pick([1, 2, 3, 8, 40], chance));
  const unit = pick([own, own, pick(pieces, chance), pick(pieces, chance) + pick(pieces, chance)], chance) || " ";
  return text.slice(0, at) + unit.repeat(pumpedLength / unit.length) + pick(["", "!"], chance) + text.slice(at);
}

/** A few small changes to one of the samples, and now and then a long run of one piece. */
export function mutate(samples: readonly Buffer[], chance: Chance): Buffer {
  const sample = (): string => pick(samples, chance).toString("latin1");
  let text = sample();
  for (let left = pick([1, 1, 2, 3, 6], chance); left > 0; left--) text = mutateOnce(text, sample(), chance);
  return Buffer.from(chance.whole(0, 15) === 0 ? pump(text, chance) : text, "latin1");
}
