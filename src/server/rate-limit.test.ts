import { expect, test } from "vitest";
import { RateLimit } from "./rate-limit.ts";

test("each visitor has a window of their own, which opens again", () => {
  const rate = new RateLimit(2, 60_000, "checks a minute");
  for (const visitor of ["a", "a", "b"]) rate.take(visitor, 0);
  expect(() => rate.take("a", 45_000)).toThrow("This server allows 2 checks a minute. Try again in 15 seconds.");
  expect(() => rate.take("a", 60_000)).not.toThrow();
});
