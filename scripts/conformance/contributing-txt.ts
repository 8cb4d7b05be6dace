import { isDeepStrictEqual } from "node:util";
import { parseContributingTxt, writeContributingTxt } from "../../src/index.ts";
import { runSamples, type Sample } from "./samples.ts";
import type { Suite } from "./suite.ts";

function roundTripFaults(bytes: Uint8Array): string[] {
  const data = parseContributingTxt(bytes);
  // The writer adds the scheme that the draft's example leaves out.
  const expected = { ...data, openSource: data.uris.openSource, guidelines: data.uris.guidelines };
  return isDeepStrictEqual(parseContributingTxt(writeContributingTxt(data)), expected) ? [] : ["writing changes it"];
}

const samples: Sample[] = [
  { file: "draft-example.txt", status: "valid", findings: {}, judge: (_, bytes) => roundTripFaults(bytes) },
  { file: "prose-link.txt", status: "invalid", findings: { contrib_other_format: 1 } },
  { file: "prose-with-colons.txt", status: "invalid", findings: { contrib_other_format: 1 } },
];

export const contributingTxtSuite: Suite = {
  folder: "contributing-txt",
  run: (path) => runSamples(path, "contributing.txt", samples),
};
