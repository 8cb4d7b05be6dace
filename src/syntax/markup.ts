const opensWithTag = /^\s*<(?:[!?]|\/?[a-z][a-z\d]*[\s/>])/i;
const pageTag = /<\/?(?:!doctype html|html|head|body)[\s>]/i;

/** Whether a text starts as HTML or XML does. */
export const startsWithMarkup = (text: string): boolean => opensWithTag.test(text.slice(0, 4096));

/** Whether a text is, or holds part of, a web page. */
export const looksLikeHtml = (text: string): boolean => startsWithMarkup(text) || pageTag.test(text.slice(0, 4096));
