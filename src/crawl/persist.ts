import { setTimeout as sleep } from "node:timers/promises";
import { StoreUnavailableError } from "../store/errors.ts";

const longestPauseMs = 5000;

interface Patience {
  /** How long an outage may last before its error is thrown. */
  mostMs: number;
  /** Once it is aborted, a query has one try. */
  signal: AbortSignal;
  notice(message: string): void;
}

/** Runs queries again until the database is back, and says once that it went and once that it returned. */
export class Persistence {
  private readonly patience: Patience;
  private waiting = 0;

  constructor(patience: Patience) {
    this.patience = patience;
  }

  async run<Result>(query: () => Promise<Result>): Promise<Result> {
    const { mostMs, signal, notice } = this.patience;
    let since: number | undefined;
    try {
      for (let pauseMs = 100; ; pauseMs = Math.min(pauseMs * 2, longestPauseMs)) {
        try {
          const result = await query();
          if (since !== undefined && this.waiting === 1) notice("The database is back.");
          return result;
        } catch (error) {
          if (!(error instanceof StoreUnavailableError) || signal.aborted) throw error;
          if (since === undefined && this.waiting++ === 0) notice(`Waiting for the database. ${error.message}`);
          since ??= performance.now();
          if (performance.now() - since > mostMs) throw error;
        }
        await sleep(pauseMs, undefined, { signal }).catch(() => {});
      }
    } finally {
      if (since !== undefined) this.waiting--;
    }
  }
}
