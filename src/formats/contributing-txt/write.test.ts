import fc from "fast-check";
import { expect, test } from "vitest";
import { now } from "../../../test/support/samples.ts";
import { checkContributingTxt, parseContributingTxt } from "./api.ts";
import { writeContributingTxt } from "./write.ts";

const words = fc.stringMatching(/^[\p{L}\d#:,]([\p{L}\d #:,]{0,20}[\p{L}\d])?$/u);
const web = fc.stringMatching(/^https:\/\/[a-z]{1,8}\.example\/[\w/-]{0,12}$/);
const mail = fc.stringMatching(/^[a-z]{1,8}@[a-z]{1,8}\.example$/);

test("what is written parses back equal, and checks clean", () => {
  const data = fc.record({
    admin: fc.array(words, { minLength: 1, maxLength: 3 }),
    bugs: fc.array(fc.oneof(web, mail), { minLength: 1, maxLength: 3 }),
    openSource: fc.array(web, { maxLength: 2 }),
    license: fc.array(words, { maxLength: 2 }),
    guidelines: fc.array(web, { maxLength: 2 }),
    comments: fc.array(words, { maxLength: 3 }),
  });
  const property = fc.property(data, (written) => {
    const text = writeContributingTxt(written);
    expect(parseContributingTxt(text)).toMatchObject({ ...written });
    expect(checkContributingTxt(text, { now }).findings).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a line break cannot add a field", () => {
  expect(() => writeContributingTxt({ admin: ["A\nBugs: evil@example.org"] })).toThrow("line break");
  expect(writeContributingTxt({ comments: ["one\rBugs: two"] })).toBe("# one\n# Bugs: two\n");
});
