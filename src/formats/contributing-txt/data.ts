import { uriIn } from "./address.ts";
import type { FieldKey } from "./fields.ts";
import type { ContributingFile } from "./parse.ts";

/** A contributing.txt's values as they are written, valid or not. Lists keep the file's order. */
export interface ContributingTxt {
  admin: string[];
  bugs: string[];
  openSource: string[];
  license: string[];
  guidelines: string[];
  /** Without their `#`. */
  comments: string[];
  /** Fields that the draft does not define. */
  extensions: { name: string; value: string }[];
  /** The well-formed addresses as `https:`, `http:` or `mailto:` URIs, whether or not the file gives a scheme. */
  uris: { bugs: string[]; openSource: string[]; guidelines: string[] };
}

export function dataOf({ fields, comments }: ContributingFile): ContributingTxt {
  const filled = (key: FieldKey): typeof fields => fields.filter(({ known, value }) => known?.key === key && value);
  const values = (key: FieldKey): string[] => filled(key).map(({ value }) => value);
  const uris = (key: FieldKey): string[] =>
    filled(key).flatMap(({ known, value }) => (known && uriIn(value, known)) ?? []);
  return {
    admin: values("admin"),
    bugs: values("bugs"),
    openSource: values("openSource"),
    license: values("license"),
    guidelines: values("guidelines"),
    comments: comments.map(({ text }) => text.slice(1).trim()),
    extensions: fields.filter(({ known }) => !known).map(({ name, value }) => ({ name, value })),
    uris: { bugs: uris("bugs"), openSource: uris("openSource"), guidelines: uris("guidelines") },
  };
}
