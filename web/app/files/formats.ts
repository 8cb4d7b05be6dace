import type { FormatName } from "../../../src/findings/report.ts";
import { baseName, formatEntry } from "../../../src/formats/formats.ts";

/** What each file answers, for someone who has never heard of it. */
export const questions: Record<FormatName, string> = {
  "security.txt": "Where do I report a vulnerability?",
  "contributing.txt": "Where do I report a bug, or help?",
  "open-contributions": "What open work is done here?",
  collections: "Which collections are published?",
};

export const pathOf = (format: FormatName): string => formatEntry(format).paths[0];

export const fileNameOf = (format: FormatName): string => baseName(pathOf(format));
