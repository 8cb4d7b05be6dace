import type { CheckedDocument } from "../findings/document.ts";
import { DoorplateError } from "../findings/error.ts";
import { type Limits, limitsWith } from "../findings/limits.ts";
import type { FormatName } from "../findings/report.ts";
import type { Place, RuleInfo } from "../findings/rule.ts";
import type { TransportRules } from "./transport-rules.ts";

export interface CheckOptions {
  /** The moment by which dates are judged. */
  now: Date;
  /** The name of the file in the report. */
  location?: string;
  /** The URL that the content is served from, for the rules that compare against it. */
  url?: string;
  /** Warn when the file expires within this many days. Default 30; 0 turns it off. */
  expiresWithin?: number;
  /** Codes to leave out of the report. */
  ignore?: readonly string[];
  limits?: Partial<Limits>;
}

/** All that a rule may know besides the content. */
export interface CheckContext {
  now: number;
  location: string;
  url: string | undefined;
  /** The URL first asked for, when redirects led from it to `url`. */
  requestedUrl: string | undefined;
  /** The code page to assume if the bytes are not Unicode. */
  legacyCharset: string | undefined;
  expiresWithin: number;
  limits: Readonly<Limits>;
}

/** The time in `now`. Without types it is easily left out, and by an invalid date nothing would ever expire. */
export function timeOf(options: Pick<CheckOptions, "now"> | undefined): number {
  const time = options?.now?.getTime?.();
  if (time === undefined || Number.isNaN(time))
    throw new DoorplateError("The option now takes a valid Date, as in { now: new Date() }.");
  return time;
}

export function checkContext(options: CheckOptions, defaultLocation: string): CheckContext {
  return {
    now: timeOf(options),
    location: options.location ?? options.url ?? defaultLocation,
    url: options.url,
    requestedUrl: undefined,
    legacyCharset: undefined,
    expiresWithin: options.expiresWithin ?? 30,
    limits: limitsWith(options.limits),
  };
}

/** A web address that a document names. */
export interface Link {
  url: string;
  place: Place;
}

export interface Format<Model = unknown, Data = unknown> {
  name: FormatName;
  /** Every rule that can stand on a document of this format, for `explain` and the reference. */
  rules: readonly RuleInfo[];
  transport: TransportRules;
  /** Whether a text of unknown name is this format, broken or not. */
  recognises(text: string): boolean;
  /** Parses and runs the rules. It never throws, fetches or reads the clock. */
  check(input: Uint8Array | string, context: CheckContext): CheckedDocument<Model, Data>;
  links(document: CheckedDocument<Model, Data>): Link[];
}
