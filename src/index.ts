/** The entry point that runs anywhere: no file system, no network, and the clock is an argument. */
export { DoorplateError } from "./findings/error.ts";
export type { Limits } from "./findings/limits.ts";
export type {
  DocumentReport,
  DocumentStatus,
  Finding,
  FormatName,
  Report,
  Severity,
  SignatureReport,
  TargetReport,
} from "./findings/report.ts";
export type { CheckOptions } from "./formats/format.ts";
export { checkSecurityTxt, parseSecurityTxt } from "./formats/security-txt/api.ts";
export type { SecurityTxt } from "./formats/security-txt/data.ts";
export { check, fix } from "./inspect/api.ts";
