import type { Place } from "../../findings/rule.ts";
import { endWithoutBlanks } from "../../syntax/lines.ts";
import { type PacketReading, readSignaturePackets } from "./signature-packet.ts";

export const signedMessageMarker = "-----BEGIN PGP SIGNED MESSAGE-----";
const signatureStart = "-----BEGIN PGP SIGNATURE-----";
const signatureEnd = "-----END PGP SIGNATURE-----";

/** The OpenPGP cleartext frame of a signed file (RFC 9116 §4). Lines count from 1. */
export interface Envelope {
  header: Place & { line: number };
  /** Whether anything, even white space, comes before the header. */
  displaced: boolean;
  /** The first and last line of the signed text, and the offset at which it starts. */
  firstLine: number;
  lastLine: number;
  offset: number;
  hashNames: string[];
  /** The signature's base64, without its checksum. */
  base64: string;
  /** What is wrong with the frame, to finish the sentence "The signed message is malformed: …". */
  fault: string | undefined;
  /** Unset when the frame is too broken to hold a signature. */
  packet: PacketReading | undefined;
  /** The first text after the signature, or else the first blank line there. */
  dataAfter: Place | undefined;
  blankLineAfter: Place | undefined;
}

function withoutTrailingBlanks(line: string): string {
  const end = line.endsWith("\r") ? line.length - 1 : line.length;
  return line.slice(0, endWithoutBlanks(line, 0, end));
}

const wholeLine = (lines: string[], index: number): Place & { line: number } => ({
  line: index + 1,
  column: 1,
  length: lines[index]?.length ?? 0,
});

function readHeaders(lines: string[], start: number, envelope: Envelope): number {
  let index = start;
  for (; /^(?:Hash|Charset|Comment|Version|NotDashEscaped):/i.test(lines[index] ?? ""); index++) {
    const hashes = /^Hash: (.+)/.exec(lines[index] ?? "")?.[1];
    if (hashes)
      envelope.hashNames = envelope.hashNames.concat(hashes.split(",", 20).map((name) => name.trim())).slice(0, 20);
    else envelope.fault ??= `line ${index + 1} is not a Hash header`;
  }
  if (envelope.hashNames.length === 0) envelope.fault ??= "no Hash line follows the header";
  if (lines[index] === "") return index + 1;
  envelope.fault ??= "no empty line follows the Hash line";
  return index;
}

function readSignatureBlock(lines: string[], start: number, end: number, envelope: Envelope): void {
  let index = start;
  while (index < end && /^[A-Za-z-]+:(?: |$)/.test(lines[index] ?? "")) index++;
  if (lines[index] !== "") envelope.fault ??= `an empty line must come before the signature on line ${index + 1}`;
  let checksumSeen = false;
  for (; index < end; index++) {
    const line = lines[index] ?? "";
    if (/^=[A-Za-z\d+/]{4}$/.test(line)) checksumSeen = true;
    else if (/^[A-Za-z\d+/]*={0,2}$/.test(line) && !(checksumSeen && line)) envelope.base64 += line;
    else envelope.fault ??= `line ${index + 1} is not part of a base64 signature`;
  }
  if (envelope.base64 === "") envelope.fault ??= "the signature block is empty";
}

/** Finds the frame in a text whose lines end in LF or CRLF. */
export function findEnvelope(text: string): Envelope | undefined {
  if (!text.includes(signedMessageMarker)) return undefined;
  const rawLines = text.split("\n");
  const lines = rawLines.map(withoutTrailingBlanks);
  const header = lines.findIndex((line) => line.trimStart() === signedMessageMarker);
  if (header < 0) return undefined;
  const envelope: Envelope = {
    header: wholeLine(lines, header),
    displaced: header > 0 || lines[header] !== signedMessageMarker,
    firstLine: 0,
    lastLine: lines.length,
    offset: 0,
    hashNames: [],
    base64: "",
    fault: undefined,
    packet: undefined,
    dataAfter: undefined,
    blankLineAfter: undefined,
  };
  const first = readHeaders(lines, header + 1, envelope);
  envelope.firstLine = first + 1;
  for (let index = 0; index < first; index++) envelope.offset += (rawLines[index]?.length ?? 0) + 1;

  const start = lines.findIndex((line, index) => index >= first && line.trimStart() === signatureStart);
  if (start < 0) {
    envelope.fault ??= `there is no ${signatureStart} line`;
    return envelope;
  }
  envelope.lastLine = start;
  if (lines[start] !== signatureStart) envelope.fault ??= `line ${start + 1} is indented`;
  for (let index = first; index < start; index++) {
    if (/^-(?! |$)/.test(lines[index] ?? ""))
      envelope.fault ??= `the dash that starts line ${index + 1} is not escaped`;
  }
  const end = lines.indexOf(signatureEnd, start);
  if (end < 0) {
    envelope.fault ??= `there is no ${signatureEnd} line`;
    return envelope;
  }
  readSignatureBlock(lines, start + 1, end, envelope);
  if (!envelope.fault) envelope.packet = readSignaturePackets(envelope.base64);

  const data = lines.findIndex((line, index) => index > end && line !== "");
  if (data >= 0) envelope.dataAfter = wholeLine(lines, data);
  else if (lines.length > end + 2) envelope.blankLineAfter = wholeLine(lines, lines.length - 1);
  return envelope;
}

/** What the signature covers (RFC 9580 §7.1): unescaped, without trailing blanks, CRLF between lines. */
export function signedText(text: string, { firstLine, lastLine }: Envelope): string {
  return text
    .split("\n")
    .slice(firstLine - 1, lastLine)
    .map((line) => withoutTrailingBlanks(line.startsWith("- ") ? line.slice(2) : line))
    .join("\r\n");
}
