/** `URL.parse`, which not every supported runtime has. Asking `canParse` first would parse twice. */
export function parseUrl(text: string, base?: URL): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}
