import type { OpenContributions } from "./data.ts";

/**
 * The text of an open-contributions.json. Members keep their order, unknown ones included. Nothing is checked.
 *
 * @example
 * writeOpenContributions({ spec_version: "1.0" }); // '{\n  "spec_version": "1.0"\n}\n'
 */
export function writeOpenContributions(descriptor: OpenContributions): string {
  return `${JSON.stringify(descriptor, null, 2)}\n`;
}
