import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src/sources/package.ts";

export interface Sample {
  language: string;
  /** The file that the sample is the content of. */
  title?: string;
  code: string;
  line: number;
}

export const pages = [
  ...readdirSync(packagePath()).filter((name) => name.endsWith(".md")),
  ...readdirSync(packagePath("docs")).flatMap((name) => (name.endsWith(".md") ? join("docs", name) : [])),
];

export const textOf = (page: string) => readFileSync(packagePath(page), "utf8");

export function samplesOn(page: string): Sample[] {
  const text = textOf(page);
  return [...text.matchAll(/^( *)```(\w*)(?: title="([^"]+)")?\n([\s\S]*?)^\1```$/gm)].map((match) => ({
    language: match[2]!,
    title: match[3],
    code: match[4]!.replace(new RegExp(`^${match[1]}`, "gm"), ""),
    line: text.slice(0, match.index).split("\n").length,
  }));
}
