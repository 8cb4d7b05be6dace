import { type ProgressBar, progressBar } from "./progress.ts";

/** One progress bar after another: a new label starts a new bar. */
export function stageBars(): { update(label: string, done: number, total?: number): void; clear(): void } {
  let shown: { label: string; bar: ProgressBar } | undefined;
  return {
    update(label, done, total) {
      if (shown?.label !== label) shown = { label, bar: progressBar(label) };
      shown.bar.update(done, total);
    },
    clear: () => shown?.bar.clear(),
  };
}
