const dayFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

/** "3 Mar 2027". What is no date is shown as it is. */
export function day(dateTime: string): string {
  const time = Date.parse(dateTime);
  return Number.isNaN(time) ? dateTime : dayFormat.format(time);
}
