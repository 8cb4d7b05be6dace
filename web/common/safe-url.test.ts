import { expect, test } from "vitest";
import { safeUrl, webUrl } from "./safe-url.ts";

test.each([
  "javascript:alert(1)",
  " JaVaScRiPt:alert(1)",
  "java\tscript:alert(1)",
  "\u0001javascript:alert(1)",
  "data:text/html,<script>alert(1)</script>",
  "vbscript:x",
  "blob:https://example.org/1",
  "file:///notes.txt",
  "https://",
  " ",
])("%j is no link", (address) => {
  expect(safeUrl(address)).toBeUndefined();
  expect(safeUrl(address, "https://example.org/")).toBeUndefined();
});

test("a relative address needs a base", () => {
  expect(safeUrl("a b.jpg")).toBeUndefined();
  expect(safeUrl("a b.jpg", "https://example.org/c/")).toBe("https://example.org/c/a%20b.jpg");
});

test("mail may be linked but not fetched", () => {
  expect(safeUrl("mailto:a@example.org")).toBe("mailto:a@example.org");
  expect(webUrl("mailto:a@example.org")).toBeUndefined();
});
