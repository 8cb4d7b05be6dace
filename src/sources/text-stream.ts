import { isUtf8 } from "node:buffer";
import { DoorplateError } from "../findings/error.ts";
import { quote } from "../findings/wording.ts";
import { decodeText } from "../syntax/decode.ts";

export interface DecodeOptions {
  /** The code page of text that is not Unicode. Without it, the likeliest is taken. */
  encoding?: string;
  /** Told the encoding once it turns out not to be UTF-8. */
  onEncoding?(encoding: string): void;
}

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const longestPiece = 1024 * 1024;

/** Where bytes can be cut without splitting a character: after a line, or failing that before a UTF-8 sequence. */
function safeCut(bytes: Buffer): number {
  const lineEnd = Math.max(bytes.lastIndexOf(10), bytes.lastIndexOf(13)) + 1;
  if (lineEnd > 0 || bytes.length < longestPiece) return lineEnd;
  let cut = bytes.length - 1;
  while (cut > bytes.length - 4 && ((bytes[cut] as number) & 0xc0) === 0x80) cut--;
  return cut;
}

async function knownEncoding(name: string): Promise<string> {
  if ((await import("iconv-lite")).default.encodingExists(name)) return name.toLowerCase();
  throw new DoorplateError(`There is no encoding ${quote(name)}. Try utf-8, windows-1252, windows-1250 or macintosh.`);
}

/** `decodeText` for input of any size: UTF-8, UTF-16, UTF-32 or a code page, without its byte-order mark. */
export async function* decodeStream(chunks: Chunks, options: DecodeOptions = {}): AsyncGenerator<string> {
  let codePage = options.encoding === undefined ? undefined : await knownEncoding(options.encoding);
  let wide: { write(bytes: Buffer): string; end(): string | undefined } | undefined;
  let isStart = true;
  let pending: Buffer = Buffer.alloc(0);

  async function decodePiece(bytes: Buffer): Promise<string> {
    if (isUtf8(bytes)) return bytes.toString().replace(/^\ufeff+/, "");
    const { default: iconv } = await import("iconv-lite");
    codePage ??= (await (await import("./code-page.ts")).likeliestCodePage(bytes)).toLowerCase();
    if (!iconv.encodingExists(codePage) || /^utf-?8$/.test(codePage)) codePage = "windows-1252";
    options.onEncoding?.(codePage);
    // The leading spaces keep a piece from being taken for UTF-16.
    if (codePage !== "windows-1252") return iconv.decode(bytes, codePage);
    return decodeText(Buffer.concat([Buffer.from("  "), bytes]))
      .text.slice(2)
      .replace(/^\ufeff+/, "");
  }

  for await (const chunk of chunks) {
    pending = Buffer.concat([pending, chunk]);
    if (isStart) {
      if (pending.length < 4) continue;
      isStart = false;
      const { encoding } = decodeText(pending.subarray(0, 4));
      if (/^utf-(?:16|32)/.test(encoding)) {
        wide = (await import("iconv-lite")).default.getDecoder(encoding);
        options.onEncoding?.(encoding);
      }
    }
    const cut = wide ? pending.length : safeCut(pending);
    const piece = pending.subarray(0, cut);
    pending = pending.subarray(cut);
    if (cut > 0) yield wide ? wide.write(piece) : await decodePiece(piece);
  }
  const rest = wide ? wide.end() : isStart ? decodeText(pending).text : await decodePiece(pending);
  if (rest) yield rest;
}
