import type { FormatName } from "../findings/report.ts";
import type { CheckOptions } from "../formats/format.ts";

export interface InspectOptions extends Omit<CheckOptions, "location" | "url"> {
  /** Look for these formats only. */
  only?: readonly FormatName[];
  /** OpenPGP public keys, armoured or binary, that a security.txt must be signed with. */
  keys?: readonly (Uint8Array | string)[];
  /** Also follow links to see that they are alive, and read robots.txt. */
  online?: boolean;
}
