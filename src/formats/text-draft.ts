import type { Change } from "./fix.ts";

interface Line {
  text: string;
  end: string;
  /** Its number in the file as it was. */
  origin: number | null;
}

/** A text under repair. Lines that are not touched keep every character, their line ends included. */
export class Draft {
  readonly changes: Change[] = [];
  private lines: Line[] = [];
  private readonly replacements = new Map<number, string[]>();
  private readonly lineEnd: string;

  constructor(text: string) {
    this.lineEnd = /^[^\n]*\r\n/.test(text) ? "\r\n" : "\n";
    const parts = text.split(/(\r{0,2}\n|\r)/);
    for (let index = 0; index < parts.length; index += 2) {
      const [line = "", end = ""] = [parts[index], parts[index + 1]];
      if (line + end !== "")
        this.lines.push({ text: line, end: /^\r?\n$/.test(end) ? end : this.lineEnd, origin: index / 2 + 1 });
    }
    if (/\r(?!\n)/.test(text)) this.note(null, "Replaced line ends that were a lone CR.");
    if (!/[\r\n]$/.test(text)) this.note(this.lines.length, "Added a line break at the end.");
  }

  get lineCount(): number {
    return this.lines.length;
  }

  textOf(line: number): string {
    return this.lines[line - 1]?.text ?? "";
  }

  note(line: number | null, description: string): void {
    this.changes.push({ line: line === null ? null : (this.lines[line - 1]?.origin ?? null), description });
  }

  /** Plans to replace a line, unless this round has a plan for it already. Lines keep their numbers until `apply`. */
  replace(line: number, texts: string[], description?: string): void {
    if (this.replacements.has(line) || (texts.length === 1 && texts[0] === this.textOf(line))) return;
    this.replacements.set(line, texts);
    if (description) this.note(line, description);
  }

  commentOut(line: number, description?: string): void {
    this.replace(line, [`# ${this.textOf(line)}`.trimEnd()], description);
  }

  /** Carries out the plans. Returns whether there were any. */
  apply(): boolean {
    if (this.replacements.size === 0) return false;
    this.lines = this.lines.flatMap(
      (line, index) => this.replacements.get(index + 1)?.map((text) => ({ ...line, text })) ?? line,
    );
    this.replacements.clear();
    return true;
  }

  toString(): string {
    return this.lines.map(({ text, end }) => text + end).join("");
  }
}
