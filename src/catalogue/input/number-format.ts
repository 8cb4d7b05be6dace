import { dayInMs } from "../../syntax/date-time.ts";
import { numberText } from "./sheet.ts";

export type ShowNumber = (value: number) => string;

/** Excel's built-in formats that matter here; the East Asian ones are all dates. */
export function builtInFormat(id: number): string {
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

/** How to write the numbers in cells of one format. Dates come out as ISO 8601, as exact as the format shows them. */
export function showerFor(format: string, from1904: boolean): ShowNumber {
  const [section = ""] = format.split(";");
  const symbols = section.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, "").toLowerCase();
  if (/^0{2,20}$/.test(symbols)) {
    return (value) =>
      Number.isInteger(value) && value >= 0 ? String(value).padStart(symbols.length, "0") : numberText(value);
  }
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
