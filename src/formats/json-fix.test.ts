import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonFixer } from "./json-fix.ts";

const context = { now: 0, renew: false };
const fixed = (text: string) => jsonFixer(() => [])(text, context);

test.each([
  [
    '{\r\n\t"a": [1, 2,],\r\n\t"n": 12345678901234567890.10,\r\n}',
    '{\r\n\t"a": [1, 2],\r\n\t"n": 12345678901234567890.10\r\n}',
  ],
  [
    "{ “a”: “it’s”, 'b': 'say \"x\"', c: True, \"d\": None };",
    '{ "a": "it’s", "b": "say \\"x\\"", "c": true, "d": null }',
  ],
  ['{\n"a": 1\n"b":\u00a0"x\ty"\n}', '{\n"a": 1,\n"b": "x\\ty"\n}'],
  ['```json\r\n{ "a": "```", }\r\n```\r\n', '{ "a": "```" }\r\n'],
  ['{ "a": ",]", }', '{ "a": ",]" }'],
  ['{ // ours\n"a": 1, /* why */\n}', '{ // ours\n"a": 1 /* why */\n}'],
  ['{ "a": [1,],\n"b": "cut', '{ "a": [1],\n"b": "cut'],
])("%j is mended in its own layout", (text, expected) => {
  expect(fixed(text).text).toBe(expected);
  expect(fixed(expected).changes).toEqual([]);
});

test.each([
  '{ "a": "say "hi", x: 1" }',
  '{ "a": 007 }',
  '{ "a": 1, "a": 2 }',
  "<html>{,}",
  "```json\n{}\n```\nAnything else?\n",
  "True",
  `{"a":${"[".repeat(9999)},`,
])("case %# has no one answer", (text) => {
  expect(fixed(text)).toEqual({ text, changes: [] });
});

test("changes name their lines, and other JSON is left alone", () => {
  expect(fixed('{\n"a": [1,],\nb: 2 }').changes.map(({ line }) => line)).toEqual([2, 3]);
  expect(fixed("```\n{\nb: 2 }\n```").changes.map(({ line }) => line)).toEqual([1, 3, 4]);
  expect(jsonFixer(() => undefined)('{ "a": 1, }', context)).toEqual({ text: '{ "a": 1, }', changes: [] });
});

test("trailing commas go from any document, and nothing else does", () => {
  const property = fc.property(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 })), (value) => {
    const clean = JSON.stringify(value, null, 2);
    expect(fixed(clean.replace(/(\n *[\]}])/g, ",$1")).text).toBe(clean);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("whatever is typed into a document, a second run changes nothing", () => {
  const sample = '{\n  "a": ["x", 1],\n  "b": { "c": null }\n}';
  const typo = fc.tuple(fc.nat(sample.length), fc.constantFrom(...",\"'“”{}[]:#\\\n\u00a0x"), fc.nat(1));
  const property = fc.property(fc.array(typo, { maxLength: 3 }), (typos) => {
    const text = typos.reduce((so, [at, typed, over]) => so.slice(0, at) + typed + so.slice(at + over), sample);
    expect(fixed(fixed(text).text).changes).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
