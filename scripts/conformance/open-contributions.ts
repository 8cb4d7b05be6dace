import { isDeepStrictEqual } from "node:util";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { descriptorSchema } from "../../src/formats/open-contributions/schema.ts";
import { parseOpenContributions, writeOpenContributions } from "../../src/index.ts";
import { toJsonSchema } from "../build/schemas.ts";
import { runSamples, type Sample } from "./samples.ts";
import type { Suite } from "./suite.ts";

function sample(file: string, projects: number, findings: Sample["findings"]): Sample {
  const judge: Sample["judge"] = (_, bytes) => {
    const validate = addFormats.default(new Ajv2020({ strictTypes: false })).compile(toJsonSchema(descriptorSchema));
    const data = parseOpenContributions(bytes);
    const value: unknown = JSON.parse(new TextDecoder().decode(bytes));
    const faults = [
      data.projects?.length !== projects && `it has ${data.projects?.length} projects`,
      !isDeepStrictEqual(JSON.parse(writeOpenContributions(data)), value) && "writing changes it",
      !validate(value) && `our JSON Schema refuses ${validate.errors?.[0]?.instancePath}`,
    ];
    return faults.filter((fault) => fault !== false);
  };
  return { file, status: "valid", findings, judge };
}

const samples = [
  sample("draft-00-example.json", 1, { ocd_deprecated_license: 1 }),
  sample("flowintel.org.json", 8, { ocd_no_license: 5, ocd_deprecated_license: 2, ocd_placeholder: 2 }),
  sample("vulnerability-lookup.org.json", 18, { ocd_no_license: 1, ocd_deprecated_license: 14, ocd_stray_space: 1 }),
];

export const openContributionsSuite: Suite = {
  folder: "open-contributions",
  run: (path) => runSamples(path, "open-contributions", samples),
};
