export interface Outcome {
  name: string;
  failures: string[];
}

export interface Suite {
  /** The name of its corpus folder. */
  folder: string;
  /** Whether a folder of another name is its corpus. */
  recognises?(path: string): boolean;
  run(path: string): Promise<Outcome[]>;
}
