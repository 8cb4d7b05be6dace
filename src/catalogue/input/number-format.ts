import { dayInMs } from "../../syntax/date-time.ts";
import { numberText } from "./sheet.ts";

export type ShowNumber = (value: number) => string;

/** Excel's built-in formats that matter here; the East Asian ones are all dates. */
export function builtInFormat(id: number): string {
  if (id === 2) return "0.00";
  if (id === 9 || id === 10) return "0%";
  if (id === 17) return "mmm-yy";
  if (id === 22) return "d-m-yy h:mm";
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id === 32 || id === 33) return "h:mm:ss";
  return (id >= 14 && id <= 16) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "d-m-yy" : "";
}

/** An ISO date and time, without a time of midnight or seconds of zero. */
export const shortMoment = (iso: string): string =>
  iso
    .slice(0, 19)
    .replace(/T00:00(?::00)?$|(?<=T\d\d:\d\d):00$/, "")
    .replace("T", " ");

function isoOfSerial(serial: number, from1904: boolean): string {
  // Excel counts a 29 February 1900 that never was.
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial > 0 && serial < 60 ? 31 : 30);
  return new Date(epoch + Math.round((serial * dayInMs) / 1000) * 1000).toISOString();
}

/** A format such as `"INV-"0000` or `0.00` may be all that tells one object number from another. Nothing is rounded. */
function withZeros(section: string, zeros: string): ShowNumber {
  const [wholeZeros = "", fractionZeros = ""] = zeros.split(".");
  let [before, after, isPast] = ["", "", false];
  for (const [token, quoted, escaped] of section.matchAll(/"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|[0 ]/g)) {
    const literal = quoted ?? escaped ?? (token === " " ? token : "");
    isPast ||= token === "0";
    if (isPast) after += literal;
    else before += literal;
  }
  const hasWords = /\p{L}/u.test(before + after);
  return (value) => {
    const text = numberText(value);
    const [, whole, fraction] = /^(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
    if (whole === undefined) return text;
    const digits =
      whole.padStart(wholeZeros.length, "0") + (fraction ? `.${fraction.padEnd(fractionZeros.length, "0")}` : "");
    return hasWords ? before + digits + after : digits;
  };
}

/** How to write the numbers in cells of one format. Dates come out as ISO 8601, as exact as the format shows them. */
export function showerFor(format: string, from1904: boolean): ShowNumber {
  const [section = ""] = format.split(";");
  const symbols = section.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, "").toLowerCase();
  if (/^0{1,20}(?:\.0{1,20})?$/.test(symbols.trim())) return withZeros(section, symbols.trim());
  if (symbols.includes("%")) return (value) => `${numberText(value * 100)}%`;
  if (!/[ymdhs]/.test(symbols)) return numberText;
  return (value) => {
    if (value < -690_000 || value > 2_900_000) return numberText(value);
    const iso = isoOfSerial(value, from1904);
    if (/[hs]/.test(symbols)) {
      if (/[yd]/.test(symbols)) return shortMoment(iso);
      return `${Math.floor(value) * 24 + Number(iso.slice(11, 13))}${iso.slice(13, 19)}`;
    }
    return iso.slice(0, symbols.includes("d") ? 10 : symbols.includes("m") ? 7 : 4);
  };
}
