import { parseTemplate } from "url-template";
import { urlOf } from "./members.ts";
import type { CollectionInfo } from "./model.ts";

/** The parameters that the protocol names. */
export const searchParameters = ["page", "pageSize", "type", "from", "to", "updatedAfter"] as const;

const expression = /\{([^{}]*)\}/g;
const variable = /^(\w[\w.%]*)(?::[1-9]\d{0,3}|\*)?$/;

/** The variables of an RFC 6570 template, or why it is none: a phrase that follows "because". */
export function readTemplate(template: string): { variables: string[]; fault?: string } {
  const variables: string[] = [];
  for (const [whole, inside = ""] of template.matchAll(expression)) {
    for (const part of inside.replace(/^[+#./;?&]/, "").split(",")) {
      const name = variable.exec(part)?.[1];
      if (name !== undefined) variables.push(name);
      else {
        const cause = /\s/.test(part) ? "holds a space" : part === "" ? "lacks a name" : "is not a list of names";
        return { variables: [], fault: `${whole.length <= 80 ? whole : "an expression"} ${cause}` };
      }
    }
  }
  const stray = /[{}]/.exec(template.replace(expression, ""))?.[0];
  if (stray) return { variables: [], fault: stray === "{" ? "a { is never closed" : "a } closes nothing" };
  return { variables };
}

/** The address that a template gives for these values; `undefined` if it is broken or does not take them all. */
export function searchUrl(
  template: string | undefined,
  values: Partial<Record<(typeof searchParameters)[number], string>>,
  base: string | undefined,
): string | undefined {
  // A lone surrogate cannot be percent-encoded.
  if (template === undefined || /\p{Surrogate}/u.test(template)) return undefined;
  const { variables, fault } = readTemplate(template);
  if (fault || Object.keys(values).some((name) => !variables.includes(name))) return undefined;
  return urlOf(parseTemplate(template).expand(Object.assign(Object.create(null), values)), base);
}

/** Where a collection's pages start: the URL that it names, or else its template's page 1. */
export function firstPageOf(info: CollectionInfo, base?: string): string | undefined {
  if (info.firstPageUrl !== undefined || !info.capabilities.pagination) return info.firstPageUrl;
  return searchUrl(info.searchTemplate, { page: "1" }, base);
}
