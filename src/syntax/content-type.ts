export interface ContentType {
  /** In lower case, such as `text/plain`. */
  mediaType: string;
  charset: string | undefined;
}

export function parseContentType(header: string): ContentType {
  return {
    mediaType: (header.split(/[;,]/, 1)[0] ?? "").trim().toLowerCase(),
    charset: /;\s*charset\s*=\s*"?([^\s";,]*)/i.exec(header)?.[1]?.toLowerCase(),
  };
}
