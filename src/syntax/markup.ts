const opensWithTag = /^\s*<(?:[!?]|\/?[a-z][a-z\d]*[\s/>])/i;
const pageTag = /<\/?(?:!doctype html|html|head|body)[\s>]/i;

/** Whether a text starts as HTML or XML does. */
export const startsWithMarkup = (text: string): boolean => opensWithTag.test(text.slice(0, 4096));

/** Whether a text is, or holds part of, a web page. */
export const looksLikeHtml = (text: string): boolean => startsWithMarkup(text) || pageTag.test(text.slice(0, 4096));

const markdownField = /^(?:[-*+•] +)?(\*\*|__|`|)([a-z][a-z -]{0,30})(?::\1|\1:)(.*)$/i;

/** A `Name: value` line's parts, without the bullet or the bold name that Markdown may have given it. */
export function fieldInMarkdown(line: string): { name: string; value: string } | undefined {
  const [, , name, value = ""] = markdownField.exec(line) ?? [];
  return name === undefined ? undefined : { name, value: value.trim() };
}

/** The parts of a value that is one Markdown link. `words` is empty where they only repeat the address. */
export function markdownLink(value: string): { url: string; words: string } | undefined {
  const [, words = "", url] = /^\[([^\]]*)\]\(([^\s()]+)\)$/.exec(value) ?? [];
  if (url === undefined) return undefined;
  return { url, words: [url, url.replace(/^\w+:\/*/, "")].includes(words) ? "" : words };
}
