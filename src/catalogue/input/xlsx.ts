import { posix } from "node:path";
import type { Archive } from "./archive.ts";
import { builtInFormat, type ShowNumber, shortMoment, showerFor } from "./number-format.ts";
import {
  addSheet,
  errorFault,
  mostColumns,
  numberText,
  refuseLongCell,
  type Sheet,
  type SheetRow,
  uncomputedFault,
  type Workbook,
} from "./sheet.ts";
import { tooLarge } from "./table.ts";
import { columnOf, type Marks, readMarks } from "./xlsx-marks.ts";

export const workbookPart = "xl/workbook.xml";

/** What a text takes in memory besides its characters. */
const bytesPerString = 64;
/** Excel stops at 65,490. */
const mostStyles = 500_000;

interface Shared {
  strings: string[];
  /** By style index. */
  showers: ShowNumber[];
  /** By part. A sheet is opened once to choose among the sheets, and again to read it. */
  marks: Map<string, Marks>;
}

interface Cell {
  column: number;
  type?: string;
  style: number;
  hasFormula: boolean;
  value: string;
}

/** Excel writes control characters as `_x000D_`. */
const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));

/** Gathers the text of a string or cell, less the pronunciation guides of Japanese. */
class TextRuns {
  private value = "";
  private isText = false;
  private isGuide = false;

  tag(name: string, isOpen: boolean): void {
    if (name === "t" || name === "v") this.isText = isOpen;
    else if (name === "rPh") this.isGuide = isOpen;
  }

  add(text: string): void {
    if (this.isText && !this.isGuide) this.value += text;
    refuseLongCell(this.value.length);
  }

  take(): string {
    const { value } = this;
    this.value = "";
    return value.includes("_x") ? unescaped(value) : value;
  }
}

async function readStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = [];
  const runs = new TextRuns();
  const { path, limits } = archive;
  await archive.read(part, {
    open: (name) => runs.tag(name, true),
    text: (text) => runs.add(text),
    close(name) {
      if (name !== "si") runs.tag(name, false);
      else if (strings.push(runs.take()) * bytesPerString > limits.sheetBytes) throw tooLarge(path, limits);
    },
  });
  return strings;
}

async function readShowers(archive: Archive, part: string, from1904: boolean): Promise<ShowNumber[]> {
  const formats = new Map<number, string>();
  const showers: ShowNumber[] = [];
  let inCellStyles = false;
  await archive.read(part, {
    open(name, attribute) {
      if (formats.size + showers.length > mostStyles) throw new Error("it has more styles than a workbook can");
      const id = Number(attribute("numFmtId"));
      if (name === "numFmt") formats.set(id, attribute("formatCode")?.slice(0, 255) ?? "");
      else if (name === "cellXfs") inCellStyles = true;
      else if (name === "xf" && inCellStyles) showers.push(showerFor(formats.get(id) ?? builtInFormat(id), from1904));
    },
    close(name) {
      if (name === "cellXfs") inCellStyles = false;
    },
  });
  return showers;
}

function cellText({ type, style, value }: Cell, shared: Shared): string {
  if (type === "s") return shared.strings[Number(value)] ?? "";
  if (type === "b") return value === "0" ? "FALSE" : "TRUE";
  if (type === "d") return shortMoment(value);
  if (type === "str" || type === "inlineStr" || !Number.isFinite(Number(value))) return value;
  return (shared.showers[style] ?? numberText)(Number(value));
}

function putCell(row: SheetRow, cell: Cell, shared: Shared): void {
  if (cell.column < 0 || cell.column >= mostColumns)
    throw new Error(`row ${row.number} has a cell beyond the last column`);
  const isUncomputed = cell.hasFormula && cell.value === "" && cell.type !== "str";
  if (isUncomputed || cell.type === "e") {
    row.faults = (row.faults ?? new Map()).set(cell.column, isUncomputed ? uncomputedFault : errorFault(cell.value));
  } else if (cell.value !== "") row.cells[cell.column] = cellText(cell, shared);
}

async function* readRows(archive: Archive, part: string, shared: Shared): AsyncGenerator<SheetRow[]> {
  const marks = shared.marks.get(part) ?? (await readMarks(archive, part));
  shared.marks.set(part, marks);
  const rows: SheetRow[] = [];
  const runs = new TextRuns();
  let row: SheetRow = { number: 0, cells: [] };
  let cell: Cell | undefined;
  const scan = archive.scan(part, {
    open(name, attribute) {
      if (name === "row") {
        row = { number: Number(attribute("r")) || row.number + 1, cells: [] };
        cell = undefined;
      } else if (name === "c") {
        const reference = attribute("r");
        const column = reference ? columnOf(reference) : (cell?.column ?? -1) + 1;
        cell = { column, type: attribute("t"), style: Number(attribute("s") ?? 0), hasFormula: false, value: "" };
      } else if (name === "f" && cell) cell.hasFormula = true;
      else runs.tag(name, true);
    },
    text: (text) => runs.add(text),
    close(name) {
      if (name === "c" && cell) {
        cell.value = runs.take();
        putCell(row, cell, shared);
      } else if (name === "row") rows.push(Object.assign(row, marks.get(row.number)));
      else runs.tag(name, false);
    },
  });
  for await (const _ of scan) yield rows.splice(0);
}

export async function openXlsx(archive: Archive): Promise<Workbook> {
  /** By relationship id, and by the last word of the relationship's type. */
  const parts = new Map<string, string>();
  await archive.read("xl/_rels/workbook.xml.rels", {
    open(name, attribute) {
      if (name !== "Relationship") return;
      const target = attribute("Target") ?? "";
      const part = target.startsWith("/") ? target.slice(1) : posix.join("xl", target);
      parts.set(attribute("Id") ?? "", part).set(posix.basename(attribute("Type") ?? ""), part);
    },
  });
  const shared: Shared = { strings: [], showers: [], marks: new Map() };
  const sheets: Sheet[] = [];
  let from1904 = false;
  await archive.read(workbookPart, {
    open(name, attribute) {
      if (name === "workbookPr") from1904 ||= /^(?:1|true)$/.test(attribute("date1904") ?? "");
      if (name !== "sheet") return;
      const part = parts.get(attribute("id") ?? "") ?? `xl/worksheets/sheet${sheets.length + 1}.xml`;
      const hidden = /hidden/i.test(attribute("state") ?? "");
      addSheet(sheets, { name: attribute("name") ?? "", hidden, rows: () => readRows(archive, part, shared) });
    },
  });
  shared.strings = await readStrings(archive, parts.get("sharedStrings") ?? "xl/sharedStrings.xml");
  shared.showers = await readShowers(archive, parts.get("styles") ?? "xl/styles.xml", from1904);
  return { sheets, format: () => "XLSX", close: () => archive.close() };
}
