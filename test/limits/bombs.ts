import { crc32, deflateSync, gzipSync } from "node:zlib";
import { mebibyte } from "./capped.ts";

/** A gzip file may be many members in a row, so gigabytes cost nothing to make. */
export const gzipBomb = (start: string, filler: string, mebibytes: number): Buffer =>
  Buffer.concat([gzipSync(start), ...Array(mebibytes).fill(gzipSync(filler.repeat(mebibyte / filler.length)))]);

/** A zip file whose directory gives every part this unpacked size. */
export function declaring(zip: Uint8Array, size: number): Buffer {
  const bytes = Buffer.from(zip);
  const entry = "PK\x01\x02";
  for (let at = bytes.indexOf(entry); at >= 0; at = bytes.indexOf(entry, at + 1)) bytes.writeUInt32LE(size, at + 24);
  return bytes;
}

/** A black square at one bit a pixel. */
export function pngBomb(side: number): Buffer {
  const word = (value: number): Buffer => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const chunk = (type: string, data: Buffer): Buffer => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.concat([word(side), word(side), Buffer.from([1, 0, 0, 0, 0])])),
    chunk("IDAT", deflateSync(Buffer.alloc(side * (1 + Math.ceil(side / 8))), { level: 1 })),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}
