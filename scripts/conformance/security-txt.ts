import type { Suite } from "./suite.ts";
export const securityTxtSuite: Suite = { folder: "security-txt", run: async () => [] };
