import { expect, test } from "vitest";
import { isOnDomain } from "./identity.ts";

test.each([
  ["https://example.org/c.json", "www.example.org", true],
  ["https://cdn.example.org/c.json", "example.org", true],
  ["https://example.org/c.json", "blog.example.org", false],
  ["https://notexample.org/c.json", "example.org", false],
  ["https://example.org:8443/c.json", "example.org", false],
  ["https://example.org/c.json", "www.org", false],
  ["https://museum.github.io/c.json", "github.io", false],
  ["not a URL", "example.org", false],
])("whether %s is on %s is %s", (url, domain, expected) => {
  expect(isOnDomain(url, domain)).toBe(expected);
});
