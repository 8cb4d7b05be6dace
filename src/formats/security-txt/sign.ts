import { DoorplateError } from "../../findings/error.ts";
import { lineBreaks } from "../../syntax/lines.ts";
import { findEnvelope, signedText } from "./envelope.ts";

/** Holds a key that is ready to sign. `keySigner` and `gpgSigner` make one. */
export interface Signer {
  /** Of the primary key, in upper-case hex. */
  fingerprint: string;
  /** The armoured public key. */
  publicKey: string;
  /** Frames a text, whose lines end in LF, in a cleartext signature dated `time`, or when the key was made if later. */
  clearsign(text: string, time: number): Promise<string>;
}

/** A file's text without its signature, if it has one. Lines end in LF. */
export function withoutSignature(input: string): string {
  const text = input.replace(lineBreaks, "\n");
  const envelope = findEnvelope(text);
  if (!envelope) return text;
  const lines = text.split("\n");
  const before = lines.slice(0, envelope.header.line - 1).findIndex((line) => line.trim() !== "") + 1;
  const outside = before || envelope.dataAfter?.line;
  // To drop it would lose it, and to take it in would vouch for what someone else may have added.
  if (outside) {
    throw new DoorplateError(`Line ${outside} stands outside the signed text. Move it inside or remove it, then sign.`);
  }
  return `${signedText(text, envelope).replaceAll("\r\n", "\n")}\n`;
}

/** Signs a security.txt, replacing any signature that it has. A file with CRLF line ends keeps them. */
export async function signSecurityTxt(text: string, signer: Signer, now: Date): Promise<string> {
  const signed = await signer.clearsign(withoutSignature(text).replace(/(?<!\n)$/, "\n"), now.getTime());
  const lineEnd = text.includes("\r\n") && !/(?<!\r)\n/.test(text) ? "\r\n" : "\n";
  return `${signed.trimEnd()}\n`.replace(/\r?\n/g, lineEnd);
}
