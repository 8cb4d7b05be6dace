import type { Rule } from "../../../findings/rule.ts";
import { addMonths, floorToDay, formatDateTime } from "../../../syntax/date-time.ts";
import type { CheckContext } from "../../format.ts";
import type { SplitValue } from "../corrections.ts";
import type { SecurityTxtFile } from "../model.ts";

export type SecurityTxtRule = Rule<SecurityTxtFile, CheckContext>;

export const rule = (definition: SecurityTxtRule): SecurityTxtRule => definition;

let lastRenewal = { now: Number.NaN, value: "" };

/** A value to suggest for Expires. Formatting a date costs as much as checking a file, so the last is kept. */
export function suggestedExpiry(now: number): string {
  if (lastRenewal.now !== now) lastRenewal = { now, value: formatDateTime(floorToDay(addMonths(now, 6))) };
  return lastRenewal.value;
}

export const moveTailHelp = ({ kind }: NonNullable<SplitValue["behind"]>): string =>
  `Move the ${kind === "comment" ? "comment" : "second field"} to a line of its own.`;

export const originOf = (url: string | undefined): string | undefined =>
  url !== undefined && URL.canParse(url) ? new URL(url).origin : undefined;
