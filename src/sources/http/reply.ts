import { Readable } from "node:stream";
import type { Dispatcher } from "undici";

type RawHeaders = Dispatcher.ResponseData["headers"];

function flatHeaders(headers: RawHeaders): Record<string, string> {
  const flat: Record<string, string> = {};
  for (const name in headers) {
    const value = headers[name] ?? "";
    flat[name] = typeof value === "string" ? value : [...new Set(value)].join(", ");
  }
  return flat;
}

/**
 * An answer as undici hands it over. Most arrive whole with their head, and making a stream for each, as undici's
 * `request` does, would cost more than checking them. Take `whole` or `stream()` as soon as the head is there.
 */
export class Reply implements Dispatcher.DispatchHandler {
  status = 0;
  headers: Record<string, string> = {};
  private readonly onHead: (reply: Reply) => void;
  private readonly onFailure: (error: Error) => void;
  private readonly early: Buffer[] = [];
  private ending: "complete" | Error | undefined;
  private controller: Dispatcher.DispatchController | undefined;
  private rest: Readable | undefined;

  /** `onFailure` is for errors before the head. Later ones come through the stream. */
  constructor(onHead: (reply: Reply) => void, onFailure: (error: Error) => void) {
    this.onHead = onHead;
    this.onFailure = onFailure;
  }

  get isComplete(): boolean {
    return this.ending === "complete";
  }

  /** The body, once it is complete, if no stream was asked for. */
  whole(): Buffer {
    return Buffer.concat(this.early);
  }

  stream(): Readable {
    const rest = new Readable({ highWaterMark: 64 * 1024, read: () => this.controller?.resume() });
    // An error reaches whoever reads; once nobody does, it must not crash the process.
    rest.on("error", () => {});
    for (const chunk of this.early.splice(0)) rest.push(chunk);
    if (this.ending === "complete") rest.push(null);
    else if (this.ending) rest.destroy(this.ending);
    this.rest = rest;
    return rest;
  }

  onRequestStart(controller: Dispatcher.DispatchController): void {
    this.controller = controller;
  }

  onResponseStart(_controller: Dispatcher.DispatchController, status: number, headers: RawHeaders): void {
    // Such as 103 Early Hints. The answer proper follows.
    if (status < 200) return;
    this.status = status;
    this.headers = flatHeaders(headers);
    this.onHead(this);
  }

  onResponseData(controller: Dispatcher.DispatchController, chunk: Buffer): void {
    if (!this.rest) this.early.push(chunk);
    else if (!this.rest.push(chunk)) controller.pause();
  }

  onResponseEnd(): void {
    this.ending = "complete";
    this.rest?.push(null);
  }

  onResponseError(_controller: Dispatcher.DispatchController, error: Error): void {
    this.ending ??= error;
    if (this.status === 0) this.onFailure(error);
    else this.rest?.destroy(error);
  }
}
