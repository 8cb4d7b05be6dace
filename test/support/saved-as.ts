import iconv from "iconv-lite";

export type Saving = [name: string, save: (text: string) => string | Uint8Array];

const crlf = (text: string) => text.replaceAll("\n", "\r\n");

/** Encodings that keep every letter of a Western text. */
export const encodings: Saving[] = [
  ["UTF-8 with a BOM", (text) => `\ufeff${text}`],
  ["two BOMs", (text) => `\ufeff\ufeff${text}`],
  ["Notepad's Unicode", (text) => iconv.encode(crlf(text), "utf-16le", { addBOM: true })],
  ["UTF-16LE without a BOM", (text) => iconv.encode(text, "utf-16le")],
  ["UTF-16BE", (text) => iconv.encode(text, "utf-16be", { addBOM: true })],
  ["UTF-32", (text) => iconv.encode(text, "utf-32le", { addBOM: true })],
  ["Windows-1252", (text) => iconv.encode(crlf(text), "windows-1252")],
  ["Mac Roman", (text) => iconv.encode(text, "macintosh")],
  ["code page 850", (text) => iconv.encode(text, "cp850")],
];

/** Line ends and blank space that change no meaning. */
export const layouts: Saving[] = [
  ["CRLF", crlf],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["CRLF converted twice", (text) => text.replaceAll("\n", "\r\r\n")],
  ["mixed line ends", (text) => text.replace("\n", "\r\n")],
  ["no last line break", (text) => text.trimEnd()],
  ["blank lines around it", (text) => `\n\n${text}\n \n\n`],
  ["spaces at the ends of lines", (text) => text.replaceAll("\n", "  \n")],
];

export const bytesOf = (content: string | Uint8Array) =>
  typeof content === "string" ? new TextEncoder().encode(content) : content;

/** In Windows-1252 its bytes are "Koèevje". */
export const unclear = { text: "Kočevje", encoding: "windows-1250" };
