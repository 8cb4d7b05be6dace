import { DoorplateError } from "../../findings/error.ts";
import { quote } from "../../findings/wording.ts";
import { parseDate, parseDateTime } from "../../syntax/date-time.ts";
import { readYearRange, type YearRange } from "../../syntax/year-range.ts";

const defaultPageSize = 100;
const largestPageSize = 1000;

/** The first and the last day, as numbers that sort: 18 May 1780 is 17800518. */
type DayRange = [first: number, last: number];

/** The protocol's parameters for paging and filtering. */
interface ItemQuery {
  page: number;
  pageSize: number;
  type?: string;
  from?: number;
  to?: number;
  updatedAfter?: number;
}

/** What a query looks at. */
export interface Filterable {
  type?: string;
  days?: DayRange;
  updatedAt?: number;
}

function isoDays(text: string): DayRange | undefined {
  const [, year, month, day] = /^(\d{4})-(\d\d)(?:-(\d\d)(?:[T ].*)?)?$/.exec(text) ?? [];
  if (parseDate(`${year}-${month}-${day ?? "01"}`) === undefined) return undefined;
  return [Number(`${year}${month}${day ?? "01"}`), Number(`${year}${month}${day ?? "31"}`)];
}

/** The days that a date covers: exactly if it is written as in ISO 8601, and else as whole years. */
export function daysOf(date: string, years: YearRange | undefined = readYearRange(date)): DayRange | undefined {
  if (!years) return undefined;
  const [start = "", end = start] = date.split("/");
  // 1810-11 is two years to a curator, and a month only if the year range says so.
  const [first, last] = [isoDays(start)?.[0], end.startsWith(String(years[1])) ? isoDays(end)?.[1] : undefined];
  return first && last ? [first, last] : [years[0] * 10_000 + 101, years[1] * 10_000 + 1231];
}

const wholeNumber = (text: string): number | undefined => (/^[1-9]\d{0,14}$/.test(text) ? Number(text) : undefined);

const bound = (text: string): DayRange | undefined =>
  /^-?\d{1,4}$/.test(text) ? daysOf("", [Number(text), Number(text)]) : isoDays(text);

// A + that was not escaped arrives as a space.
const instant = (text: string): number | undefined =>
  parseDateTime(text.replace(/ (?=\d\d:\d\d$)/, "+")) ?? parseDate(text);

/** Throws a `DoorplateError` that names the parameter which cannot be read. An empty one counts as absent. */
export function readItemQuery(parameters: URLSearchParams): ItemQuery {
  function read<Value>(name: string, parse: (text: string) => Value | undefined, expected: string): Value | undefined {
    const text = parameters.get(name);
    const value = text ? parse(text) : undefined;
    if (text && value === undefined) throw new DoorplateError(`${name} takes ${expected}, not ${quote(text)}.`);
    return value;
  }
  const date = "a year or a date such as 1780-05-18";
  return {
    page: read("page", wholeNumber, "a whole number from 1") ?? 1,
    pageSize: Math.min(read("pageSize", wholeNumber, "a whole number from 1") ?? defaultPageSize, largestPageSize),
    type: parameters.get("type") || undefined,
    from: read("from", bound, date)?.[0],
    to: read("to", bound, date)?.[1],
    updatedAfter: read("updatedAfter", instant, "a date and time such as 2027-01-01T00:00:00Z"),
  };
}

export function matches(item: Filterable, { type, from, to, updatedAfter }: ItemQuery): boolean {
  if (type !== undefined && item.type !== type) return false;
  if (from !== undefined && !(item.days && item.days[1] >= from)) return false;
  if (to !== undefined && !(item.days && item.days[0] <= to)) return false;
  // An item that does not say when it changed may have.
  return updatedAfter === undefined || item.updatedAt === undefined || item.updatedAt > updatedAfter;
}
