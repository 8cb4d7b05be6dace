/**
 * Loads at the first call, and keeps the result. `import()` resolves its path anew every time, through every loader
 * hook, which a crawl would pay for at each site. A failure is not kept, since a browser's next try may work.
 */
export function onDemand<Loaded>(load: () => Promise<Loaded>): () => Promise<Loaded> {
  let loading: Promise<Loaded> | undefined;
  return () => {
    loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
    return loading;
  };
}
