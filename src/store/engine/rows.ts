export function groupBy<Row, Key>(rows: Iterable<Row>, keyOf: (row: Row) => Key): Map<Key, Row[]> {
  const groups = new Map<Key, Row[]>();
  for (const row of rows) {
    const key = keyOf(row);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

export const byDomain = <Row extends { domain: string }>(rows: Iterable<Row>): Map<string, Row[]> =>
  groupBy(rows, ({ domain }) => domain);

export const timeText = (time: number): string => new Date(time).toISOString().replace(".000Z", "Z");

export const timeTextOrNull = (time: number | null): string | null => (time === null ? null : timeText(time));
