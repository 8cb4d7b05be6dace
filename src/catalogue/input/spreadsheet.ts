import { basename } from "node:path";
import { DoorplateError } from "../../findings/error.ts";
import type { CatalogueLimits } from "../../findings/limits.ts";
import { byteSize, count, quote } from "../../findings/wording.ts";
import { fieldNamedBy } from "../columns/vocabulary.ts";
import { folded, titleFromName, withoutExtension } from "../names.ts";
import { distinctHeaders, findHeader, knownHeaders, rowsToFindHeader } from "./header.ts";
import {
  columnLetters,
  lengthOf,
  mostColumns,
  mostRowBytes,
  type Sheet,
  type SheetRow,
  type Workbook,
} from "./sheet.ts";
import { type Input, type ReadContext, RowStore, type Table, tooManyRows } from "./table.ts";

export interface SheetOptions extends ReadContext {
  /** A name, or a number from 1. */
  sheet?: string | number;
  encoding?: string;
}

async function openWorkbook(path: string, start: Buffer, options: SheetOptions): Promise<Workbook> {
  const signature = start.toString("hex", 0, 4);
  if (signature === "d0cf11e0") {
    throw new DoorplateError(
      `${path} is an old .xls workbook, or has a password. Save it as .xlsx or .csv, without one.`,
    );
  }
  if (signature !== "504b0304") {
    return (await import("./csv.ts")).openCsv(path, { ...options, gzipped: signature.startsWith("1f8b") });
  }
  const [{ Archive }, xlsx, ods] = await Promise.all([import("./archive.ts"), import("./xlsx.ts"), import("./ods.ts")]);
  const archive = await Archive.open(path, options.limits);
  try {
    if (archive.has(xlsx.workbookPart)) return await xlsx.openXlsx(archive);
    if (archive.has(ods.contentPart)) return await ods.openOds(archive);
    throw new DoorplateError(
      `${path} is a zip file, but no workbook that can be read. Save it as .xlsx, .ods or .csv.`,
    );
  } catch (error) {
    archive.close();
    throw error;
  }
}

function tidyCell(cell: string | undefined): string {
  const text = cell?.trim() ?? "";
  return text.includes("\r") ? text.replace(/\r+\n?/g, "\n") : text;
}

/** Rows that are no items do not count as `sheetRows`, up to as many as a sheet can hold. */
const spareRows = 1_048_576;
/** Each sheet of an ODS file takes a pass over the whole. */
const mostSheetsTried = 20;

function refuseOversized(path: string, { number, cells }: SheetRow): void {
  const excess =
    cells.length > mostColumns
      ? `has more than ${count(mostColumns, "column")}`
      : lengthOf(cells) > mostRowBytes && `is longer than ${byteSize(mostRowBytes)}`;
  if (excess) throw new DoorplateError(`Cannot read ${path}: row ${number} ${excess}, which is a fixed limit.`);
}

/** The rows that are not blank, in batches of which the first is long enough to find the header in. */
async function* filledRows(path: string, sheet: Sheet, limits: CatalogueLimits): AsyncGenerator<SheetRow[]> {
  let batch: SheetRow[] = [];
  let rowsLeft = limits.sheetRows + spareRows;
  for await (const rows of sheet.rows()) {
    for (const row of rows) {
      if (--rowsLeft < 0) throw tooManyRows(path, limits);
      refuseOversized(path, row);
      const cells = Array.from(row.cells, tidyCell);
      while (cells.at(-1) === "") cells.pop();
      if (cells.length > 0 || row.faults) batch.push({ ...row, cells, width: row.cells.length });
      if (batch.length < rowsToFindHeader) continue;
      yield batch;
      batch = [];
    }
  }
  yield batch;
}

/** The first visible sheet that looks like a catalogue, since a workbook may open with a page of explanation. */
async function likeliestSheet(path: string, sheets: Sheet[], limits: CatalogueLimits): Promise<Sheet | undefined> {
  const visible = sheets.filter(({ hidden }) => !hidden);
  if (visible.length === 1) return visible[0];
  let best = { sheet: visible[0], score: 0 };
  for (const sheet of visible.slice(0, mostSheetsTried)) {
    for await (const rows of filledRows(path, sheet, limits)) {
      const at = findHeader(rows);
      const header = rows[Math.max(at, 0)];
      if (!header || rows.length <= at + 1) break;
      if (knownHeaders(header) >= 2) return sheet;
      const score = knownHeaders(header) + (header.cells.length > 1 ? 2 : 0.5);
      if (score > best.score) best = { sheet, score };
      break;
    }
  }
  return best.sheet;
}

async function chooseSheet(
  path: string,
  { sheets, separator }: Workbook,
  { sheet: wanted, limits }: SheetOptions,
): Promise<Sheet> {
  const sheet =
    wanted === undefined
      ? await likeliestSheet(path, sheets, limits)
      : (sheets.find(({ name }) => folded(name.trim()) === folded(String(wanted).trim())) ??
        sheets[Number(wanted) - 1]);
  if (sheet) return sheet;
  if (wanted === undefined) throw new DoorplateError(`${path} holds no sheet.`);
  const others = separator ? "A CSV file has only one" : `It has ${sheets.map(({ name }) => quote(name)).join(", ")}`;
  throw new DoorplateError(`${path} has no sheet ${quote(String(wanted))}. ${others}.`);
}

/** Reports the signs that a stray separator or quote has shifted a row of delimited text. */
function checkShape(row: SheetRow, headers: string[], separator: string, { problems }: ReadContext): void {
  const width = headers.length;
  if (width > 0 && row.cells.length > width) {
    const cause = `If a cell holds ${JSON.stringify(separator)}, put quotes around it.`;
    const place = { row: row.number, column: `Column ${columnLetters(width)}` };
    problems.add("bad_row", place, `The row has more cells than the header, so some may have shifted. ${cause}`);
  }
  const swallower = row.cells.findIndex(
    (cell) => cell.startsWith('"') && cell.includes("\n") && cell.split(separator).length >= Math.max(2, width - 1),
  );
  if (swallower < 0) return;
  const message = 'The cell seems to have swallowed the next rows. Is its opening quote (") never closed?';
  problems.add("bad_row", { row: row.number, column: headers[swallower] }, message);
}

const totalLabel = /^(?:(?:grand |sub-?)?totals?|sum|totaal|eindtotaal|summe|gesamt|total général|totale):?$/i;

/** What a row below the header does, if it describes no item. */
function otherPurpose(cells: readonly string[], names: readonly string[]): string | undefined {
  if (names.length > 1 && names.every((name, index) => cells[index] === name)) return "repeats the header";
  const first = cells.findIndex(Boolean);
  if (cells.length === 1 && cells[0] === "```") return "closes a Markdown code block";
  // A work may be called "Total", and so may its maker or its subject.
  if (!totalLabel.test(cells[first] ?? "") || (fieldNamedBy(names[first] ?? "") ?? "id") !== "id") return undefined;
  return cells.slice(first + 1).every((cell) => !/\p{L}/u.test(cell)) ? "holds totals" : undefined;
}

async function readTable(
  path: string,
  sheet: Sheet,
  separator: string | undefined,
  context: ReadContext,
): Promise<Table> {
  const { problems, limits } = context;
  const store = new RowStore(path, limits);
  let names: string[] = [];
  let headers: string[] | undefined;
  for await (const rows of filledRows(path, sheet, limits)) {
    context.signal?.throwIfAborted();
    if (!headers) {
      const above = rows.splice(0, findHeader(rows) + 1);
      const header = above.pop();
      names = header?.cells ?? [];
      headers = distinctHeaders(names, header?.width ?? 0);
      for (const { number, cells } of above) {
        const message = `${quote(cells.join(" ").trim())} stands above the header, and is no item.`;
        problems.add("skipped_row", { row: number }, message);
      }
    }
    for (const row of rows) {
      const { number, cells, faults = [] } = row;
      for (const [index, fault] of faults) {
        problems.add("bad_cell", { row: number, column: headers[index] ?? `Column ${columnLetters(index)}` }, fault);
      }
      if (separator) checkShape(row, headers, separator, context);
      const purpose = otherPurpose(cells, names);
      if (purpose) problems.add("skipped_row", { row: number }, `The row ${purpose}, and is no item.`);
      else if (cells.length > 0) store.add({ place: { row: number }, cells });
    }
  }
  if (store.size === 0) throw new DoorplateError(`${path} has no rows${names.length > 0 ? " below its header" : ""}.`);
  return { headers: distinctHeaders(names, store.filled.length), rows: store };
}

/** Reads CSV, XLSX or ODS, whichever the file's first bytes, `start`, say that it is. */
export async function readSpreadsheet(path: string, start: Buffer, options: SheetOptions): Promise<Input> {
  const workbook = await openWorkbook(path, start, options);
  try {
    const sheet = await chooseSheet(path, workbook, options);
    const table = await readTable(path, sheet, workbook.separator, options);
    const guess = workbook.guessedEncoding?.();
    if (guess) {
      const advice = 'If letters look wrong, save it as "CSV UTF-8", or name its code page with --encoding.';
      options.problems.add("guessed_encoding", {}, `The file is not Unicode, and was read as ${guess}. ${advice}`);
    }
    const others = workbook.sheets.filter((other) => other !== sheet).map(({ name }) => quote(name));
    const which = others.length > 0 ? `, sheet ${quote(sheet.name)}; --sheet chooses ${others.join(" or ")}` : "";
    const title = titleFromName(withoutExtension(basename(path).replace(/\.gz$/i, "")));
    return { table, title, format: workbook.format() + which };
  } finally {
    workbook.close();
  }
}
