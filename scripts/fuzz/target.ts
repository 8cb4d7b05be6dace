import { DoorplateError } from "../../src/findings/error.ts";

type Sample = string | Uint8Array;

export interface Target {
  name: string;
  seeds(): Sample[] | Promise<Sample[]>;
  /** The paths under `--corpus` that serve as further seeds. */
  files?: RegExp;
  /** Throws when a promise is broken. The input is also in the file at `path`, which it may overwrite. */
  run(input: Buffer, path: string): unknown;
}

export const now = new Date("2027-01-01T00:00:00Z");

/** Refusing an input is fine, if it is done with a message. */
export async function unlessRefused<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof DoorplateError) return undefined;
    throw error;
  }
}
