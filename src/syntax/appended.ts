/** The list with one more entry. An empty list is left as it is, since a push would make room in it for seventeen. */
export function appended<Entry>(list: readonly Entry[], entry: Entry): Entry[] {
  if (list.length === 0) return [entry];
  (list as Entry[]).push(entry);
  return list as Entry[];
}
