/** So many times the concurrency may be silent besides, which bounds the open sockets. */
const silentPerSlot = 16;
const leastPatienceMs = 300;
/** A site is silent once a read has taken this many times the usual. A congested link raises the usual. */
const patienceFactor = 4;
const watchEveryMs = 50;

export interface Slot {
  /** Runs one read, timing it. `isAnswer` says whether its time tells how quick the network is. */
  during<Result>(read: Promise<Result>, isAnswer: (result: Result) => boolean): Promise<Result>;
  release(): void;
}

/**
 * Caps the sites at work. One that keeps silent gives up its slot and waits out its timeout on the side, or else a
 * few dead hosts in a hundred would soon hold every slot.
 */
export class Slots {
  private readonly size: number;
  /** With the time since which each has been waiting for a read. */
  private readonly working = new Map<Slot, number | undefined>();
  private readonly silent = new Set<Slot>();
  private readonly queue: ((slot: Slot) => void)[] = [];
  private usualReadMs = 150;
  private watcher: NodeJS.Timeout | undefined;

  constructor(size: number) {
    this.size = size;
  }

  get isIdle(): boolean {
    return this.working.size + this.silent.size === 0;
  }

  take(): Promise<Slot> {
    return new Promise((resolve) => {
      this.queue.push(resolve);
      this.admit();
    });
  }

  private admit(): void {
    while (this.queue.length > 0 && this.working.size < this.size) this.queue.shift()?.(this.newSlot());
    if (this.queue.length > 0) this.watcher ??= setInterval(() => this.setSilentAside(), watchEveryMs);
  }

  private newSlot(): Slot {
    const slot: Slot = {
      during: async (read, isAnswer) => {
        const since = performance.now();
        if (this.working.has(slot)) this.working.set(slot, since);
        const result = await read;
        if (this.working.has(slot)) this.working.set(slot, undefined);
        // Clipped, so that a few crawling hosts do not pass for the usual.
        const ms = Math.min(performance.now() - since, this.patienceMs);
        if (isAnswer(result)) this.usualReadMs += (ms - this.usualReadMs) / 50;
        return result;
      },
      release: () => {
        this.working.delete(slot);
        this.silent.delete(slot);
        this.admit();
      },
    };
    this.working.set(slot, undefined);
    return slot;
  }

  private get patienceMs(): number {
    return Math.max(leastPatienceMs, this.usualReadMs * patienceFactor);
  }

  private setSilentAside(): void {
    const cutOff = performance.now() - this.patienceMs;
    for (const [slot, since = Number.POSITIVE_INFINITY] of this.working) {
      if (since > cutOff || this.silent.size >= this.size * silentPerSlot) continue;
      this.working.delete(slot);
      this.silent.add(slot);
    }
    this.admit();
    if (this.queue.length > 0) return;
    clearInterval(this.watcher);
    this.watcher = undefined;
  }
}
