import { expect, test } from "vitest";
import { isLanguageTag, suggestLanguageTag } from "./language-tag.ts";

test.each([
  "en",
  "EN",
  "pt-BR",
  "zh-Hant-TW",
  "de-CH-1901",
  "es-419",
  "zh-yue",
  "i-klingon",
  "x-ours",
  "qaa",
  "en-u-ca-gregory",
])("%s is a tag", (tag) => expect(isLanguageTag(tag)).toBe(true));

test.each(["", "e", "english", "cz", "en-", "en_US", "en-UK", "en-Abcd", "de-1901-1901", "en nl"])("%j is not", (tag) =>
  expect(isLanguageTag(tag)).toBe(false),
);

test.each([
  ["cz", "cs"],
  ["cz-CZ", "cs-CZ"],
  ["en_US", "en-US"],
  ["English", "en"],
  ["Deutsch", "de"],
  ["en-UK", "en-GB"],
  ["constructor", undefined],
])("%s suggests %s", (written, meant) => expect(suggestLanguageTag(written)).toBe(meant));
