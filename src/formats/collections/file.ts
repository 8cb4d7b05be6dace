import type { CheckedDocument } from "../../findings/document.ts";
import type { Members } from "./members.ts";
import type { DocumentKind } from "./model.ts";

/** A document as the rules see it. They read the JSON itself, since building every item would double their time. */
export interface CollectionFile {
  kind: DocumentKind;
  root: Members;
  /** Set on a manifest that was reached through another collection only. */
  linked?: boolean;
  /** Set when the files that it names were looked for. */
  followed?: boolean;
}

export const collectionFileOf = ({ format, model }: CheckedDocument): CollectionFile | undefined =>
  format === "collections" ? (model as CollectionFile | undefined) : undefined;
