export type Target = { atLeast: number } | { atMost: number };

/** Prints one measured figure beside its target. A miss is printed, not thrown: timings vary. */
export function reportFigure(name: string, value: number, target: Target, detail: string): void {
  const [bound, isMet] =
    "atLeast" in target
      ? [`≥ ${target.atLeast}`, value >= target.atLeast]
      : [`≤ ${target.atMost}`, value <= target.atMost];
  console.log(`  ${isMet ? "met   " : "MISSED"} ${name}: ${value.toFixed(2)} (target ${bound}); ${detail}`);
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/** The median milliseconds of each task. They take turns, so that a busy moment slows all alike. */
export async function timeInTurns<Name extends string>(
  tasks: Record<Name, () => unknown>,
  rounds: number,
): Promise<Record<Name, number>> {
  const entries = Object.entries<() => unknown>(tasks);
  const times = entries.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, [, task]] of entries.entries()) {
      const start = performance.now();
      await task();
      times[index]?.push(performance.now() - start);
    }
  }
  return Object.fromEntries(entries.map(([name], index) => [name, median(times[index] ?? [])])) as Record<Name, number>;
}

/** The value after a flag that `npm run bench --` was given. */
export function flagValue(flag: string): string | undefined {
  const index = process.argv.indexOf(flag);
  return index < 0 ? undefined : process.argv[index + 1];
}
