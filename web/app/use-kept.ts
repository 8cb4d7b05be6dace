import { useState } from "preact/hooks";

const kept = new Map<string, unknown>();

/** State that outlives its page, so that a look at another page loses no work. */
export function useKept<Value>(name: string, initial: () => Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState(() => (kept.has(name) ? (kept.get(name) as Value) : initial()));
  return [
    value,
    (next) => {
      kept.set(name, next);
      setValue(() => next);
    },
  ];
}
