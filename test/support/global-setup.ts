import { findChromium } from "./chromium.ts";

/** An install takes longer than a test may, and two workers must not both start one. */
export function setup() {
  findChromium();
}
