import { expect, test } from "vitest";
import { onDemand } from "./on-demand.ts";

test("loads nothing until asked, then once for all callers", async () => {
  let loads = 0;
  const load = onDemand(async () => ++loads);
  expect(loads).toBe(0);
  expect(await Promise.all([load(), load()])).toEqual([1, 1]);
  expect(await load()).toBe(1);
});

test("tries again after a failure", async () => {
  let loads = 0;
  const load = onDemand(async () => (++loads === 1 ? Promise.reject(new Error("offline")) : loads));
  await expect(load()).rejects.toThrow("offline");
  expect(await load()).toBe(2);
});
