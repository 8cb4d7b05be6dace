import { DoorplateError, messageOf } from "../../findings/error.ts";
import { type CatalogueLimits, defaultLimits, raiseLimit } from "../../findings/limits.ts";
import { byteSize } from "../../findings/wording.ts";
import { readUserFile } from "../../sources/files.ts";
import { decodeText } from "../../syntax/decode.ts";
import { surveyJson } from "../../syntax/json-scan.ts";

export const jsonTooLarge = (name: string, limits: CatalogueLimits): DoorplateError =>
  new DoorplateError(`${name} is larger than ${byteSize(limits.jsonBytes)}. ${raiseLimit("jsonBytes")}`);

export function parseJson(bytes: Uint8Array, name: string): unknown {
  const { text } = decodeText(bytes);
  if ("tooDeepAt" in surveyJson(text, defaultLimits.jsonDepth)) {
    throw new DoorplateError(`${name} is nested more than ${defaultLimits.jsonDepth} levels deep.`);
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new DoorplateError(`${name} is not valid JSON: ${messageOf(error)}.`);
  }
}

export async function readJsonFile(path: string, limits: CatalogueLimits): Promise<unknown> {
  const bytes = await readUserFile(path, limits.jsonBytes);
  if (bytes.length > limits.jsonBytes) throw jsonTooLarge(path, limits);
  return parseJson(bytes, path);
}
