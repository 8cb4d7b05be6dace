import { parseDateTime } from "../../syntax/date-time.ts";
import { decodeText } from "../../syntax/decode.ts";
import { endWithoutBlanks, lineBreaks, positionAt } from "../../syntax/lines.ts";
import { findUriFault } from "../../syntax/uri.ts";
import { findEnvelope } from "./envelope.ts";
import { type FieldKey, fieldKeyOf, holdsUri, registeredFields } from "./fields.ts";
import type { Field, FlawKind, SecurityTxtFile } from "./model.ts";

const carriageReturn = 0x0d;
const space = 0x20;
const hash = 0x23;

const none: readonly Field[] = [];
const fieldName = /^[!-9;-~]+$/;
const bareUri = /^(?:https?:\/\/|mailto:\S|tel:[+\d])/i;
const keyBlockStart = /-----BEGIN PGP (?:PUBLIC|PRIVATE) KEY BLOCK-----/;
export const keyBlockLine = /^\s*(?:[A-Za-z\d+/=]*|(?:Version|Comment|Charset):.*|-----END PGP [A-Z ]+-----)\s*$/;

/** The field that a line in the usual spelling must be, told by its first letters. */
function likelyKey(text: string, at: number): FieldKey | undefined {
  const second = text.charCodeAt(at + 1);
  switch (text.charCodeAt(at)) {
    case 0x43:
      return second === 0x6f ? "contact" : "canonical";
    case 0x45:
      return second === 0x78 ? "expires" : "encryption";
    case 0x50:
      return second === 0x6f ? "policy" : "preferredLanguages";
    case 0x41:
      return "acknowledgments";
    case 0x48:
      return "hiring";
    default:
      return undefined;
  }
}

function addField(file: SecurityTxtFile, field: Field): void {
  file.fields.push(field);
  if (field.key === undefined) return;
  const siblings = file.named[field.key];
  if (siblings === none) file.named[field.key] = [field];
  else (siblings as Field[]).push(field);
  if (field.key === "expires") file.expiryTimes.push(parseDateTime(field.value));
  else if (holdsUri(field.key)) field.uriFault = findUriFault(field.value);
}

/** Reads a line that is not a comment or a field in its usual spelling. `margin` is the width of a dash escape. */
function readIrregularLine(file: SecurityTxtFile, content: string, line: number, margin: number): void {
  const text = content.trimStart();
  const indent = content.length - text.length;
  const nameColumn = margin + indent + 1;
  const flaw = (kind: FlawKind, index: number, length: number, field?: Field): void => {
    file.flaws.push({ line, column: nameColumn + index, length, kind, text, field });
  };
  const colon = text.indexOf(":");
  const name = colon < 0 ? "" : text.slice(0, colon).trimEnd();
  const key = fieldKeyOf(name);
  if (text.charCodeAt(0) === hash) flaw("indented", -indent, indent);
  else if (colon === 0) flaw("emptyName", 0, 1);
  else if (!key && (!fieldName.test(name) || bareUri.test(text)))
    flaw("notAField", text ? 0 : -indent, text.length || indent);
  else {
    const value = text.slice(colon + 1).trimStart();
    const valueIndex = text.length - value.length;
    const field: Field = {
      line,
      column: nameColumn + valueIndex,
      length: value.length,
      key,
      name,
      nameColumn,
      value,
      uriFault: undefined,
    };
    if (indent > 0) flaw("indented", -indent, indent, field);
    if (name.length < colon) flaw("spaceBeforeColon", name.length, colon - name.length, field);
    if (value === "") {
      flaw("emptyValue", 0, text.length, field);
      return;
    }
    if (text.charCodeAt(colon + 1) !== space) flaw("noSpace", colon, 1, field);
    // An extension's value is free text, which may start with a blank.
    else if (valueIndex > colon + 2 && key) flaw("extraSpace", colon + 2, valueIndex - colon - 2, field);
    addField(file, field);
  }
}

/** Turns the flaws that a pasted key's first line raised into one, so that the key is one finding. */
function notePastedKey(file: SecurityTxtFile, content: string, line: number): void {
  if (file.fields.at(-1)?.line === line) return;
  while (file.flaws.at(-1)?.line === line) file.flaws.pop();
  const previous = file.flaws.at(-1);
  const field =
    previous?.kind === "emptyValue" && previous.field?.key === "encryption" ? file.flaws.pop()?.field : undefined;
  file.flaws.push({ line, column: 1, length: content.length, kind: "pastedKey", text: content, field });
}

function readLines(file: SecurityTxtFile, text: string): void {
  const { envelope } = file;
  const lastLine = envelope ? envelope.lastLine : Number.MAX_SAFE_INTEGER;
  let line = envelope ? envelope.firstLine : 1;
  let next = envelope ? envelope.offset : 0;
  let inKeyBlock = false;
  for (; next < text.length && line <= lastLine; line++) {
    const margin = envelope && text.startsWith("- ", next) ? 2 : 0;
    const start = next + margin;
    let end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    next = end + 1;
    if (end === start || text.charCodeAt(start) === hash) continue;
    if (text.charCodeAt(end - 1) === carriageReturn) end--;
    end = endWithoutBlanks(text, start, end);
    if (end === start) continue;

    if (inKeyBlock) {
      const content = text.slice(start, end);
      const belongs = keyBlockLine.test(content);
      inKeyBlock = belongs && !content.includes("-----END");
      if (belongs) continue;
    }
    const key = likelyKey(text, start);
    const name = key ? registeredFields[key].name : "";
    const valueStart = start + name.length + 2;
    const isUsual =
      key !== undefined &&
      valueStart < end &&
      text.charCodeAt(valueStart - 2) === 0x3a &&
      text.charCodeAt(valueStart - 1) === space &&
      text.charCodeAt(valueStart) > 0x2d &&
      text.charCodeAt(valueStart) < 0x7f &&
      text.startsWith(name, start);
    if (isUsual) {
      const value = text.slice(valueStart, end);
      const column = margin + name.length + 3;
      addField(file, {
        line,
        column,
        length: value.length,
        key,
        name,
        nameColumn: margin + 1,
        value,
        uriFault: undefined,
      });
      continue;
    }
    const content = text.slice(start, end);
    readIrregularLine(file, content, line, margin);
    if (keyBlockStart.test(content)) {
      notePastedKey(file, content, line);
      inKeyBlock = !content.includes("-----END");
    }
  }
  file.lineCount = envelope ? text.split("\n").length - (text.endsWith("\n") ? 1 : 0) : line - 1;
}

/** The text with only LF and CRLF as line ends, and its lines numbered as before. */
export const withoutLoneCarriageReturns = (text: string): string => text.replace(lineBreaks, "\n");

/** Reads any bytes as a security.txt, as far as they go. It judges nothing, and takes time linear in their length. */
export function parseFile(input: Uint8Array | string, legacyCharset?: string): SecurityTxtFile {
  const decoded = decodeText(input, legacyCharset);
  const loneAt = decoded.text.includes("\r") ? decoded.text.search(/\r(?!\n)/) : -1;
  const text = loneAt < 0 ? decoded.text : withoutLoneCarriageReturns(decoded.text);
  const file: SecurityTxtFile = {
    decoded,
    fields: [],
    named: {
      contact: none,
      expires: none,
      encryption: none,
      acknowledgments: none,
      canonical: none,
      policy: none,
      hiring: none,
      preferredLanguages: none,
      csaf: none,
      bugBounty: none,
    },
    flaws: [],
    expiryTimes: [],
    envelope: findEnvelope(text),
    lineCount: 0,
    unterminated: undefined,
    loneCarriageReturn: loneAt < 0 ? undefined : { ...positionAt(decoded.text, loneAt), length: 1 },
    hasUnusualCharacters: /[^\t\n\r -~]/.test(text),
  };
  readLines(file, text);
  if (text !== "" && !text.endsWith("\n")) {
    file.unterminated = { line: file.lineCount, column: text.length - text.lastIndexOf("\n"), length: 1 };
  }
  return file;
}
