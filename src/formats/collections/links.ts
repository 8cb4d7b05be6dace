import type { CheckedDocument } from "../../findings/document.ts";
import type { Link } from "../format.ts";
import { atValue, locatePlaces } from "../json-places.ts";
import type { CollectionFile } from "./file.ts";
import { listOf, type Members, manifestUrlOf, membersOf, urlOf } from "./members.ts";
import { fileReferences, firstReference, manifestReference, type Reference } from "./references.ts";
import { eachItem, itemPointer } from "./rules/rule.ts";

const isAbsolute = (value: unknown): value is string => typeof value === "string" && /^https?:\/\/\S+$/i.test(value);

/**
 * The absolute addresses in a document, each once. Those of its manifests, pages and items' files are left out when
 * it was followed, since that has a finding of its own for each.
 */
export function linksOf({ model, text = "" }: CheckedDocument<CollectionFile>): Link[] {
  if (!model) return [];
  const pointers = new Map<string, string>();
  const add = (written: unknown, pointer: string, read = urlOf): void => {
    const url = isAbsolute(written) && !pointers.has(written) ? read(written, written) : undefined;
    if (url !== undefined && !pointers.has(url)) pointers.set(url, pointer);
  };
  const addManifest = (reference: Reference | undefined, at: string): void =>
    reference && add(reference.written, at + reference.pointer, manifestUrlOf);
  const addRights = (holder: Members, at: string): void => {
    for (const name of ["license", "rightsStatement"]) add(holder[name], `${at}/${name}`);
  };
  const { root, kind, followed } = model;
  addRights(root, "");
  if (kind === "manifest") addManifest(firstReference(root, ["canonicalUrl", "canonical"]), "");
  if (!followed) for (const name of ["itemsPageUrl", "itemEndpoint", "nextPageUrl"]) add(root[name], `/${name}`);
  for (const [index, entry] of listOf(root.collections).entries()) {
    addRights(membersOf(entry), `/collections/${index}`);
    if (!followed) addManifest(manifestReference(membersOf(entry)), `/collections/${index}`);
  }
  eachItem(model, (item, index) => {
    const at = itemPointer(index);
    addRights(item, at);
    add(item.source, `${at}/source`);
    add(membersOf(item.source).recordUrl, `${at}/source/recordUrl`);
    if (followed) return;
    if (item.type === "collection") addManifest(manifestReference(item), at);
    for (const { written, pointer } of fileReferences(item)) add(written, at + pointer);
  });
  const urls = [...pointers.keys()];
  return locatePlaces(text, [...pointers.values()].map(atValue)).map((place, index) => ({
    url: urls[index] ?? "",
    place,
  }));
}
