import { expect, test } from "vitest";
import { readDegrees, readPair, splitPlace } from "./coordinates.ts";

test.each([
  ["52,37", 52.37],
  ["−33.9", -33.9],
  ["33.9 S", -33.9],
  ["52°22'12\"N", 52.37],
  ["N 52° 30′", 52.5],
  ["90.1", undefined],
  ["4.9 E", undefined],
  ["-33.9 S", undefined],
  ["52°61'", undefined],
  ["52.370.216", undefined],
  ["north", undefined],
])("the latitude %s is %s", (cell, degrees) => {
  expect(readDegrees(cell, "lat")).toBe(degrees);
});

test.each([
  "52.5, -4.25",
  "52.5,-4.25",
  "52,5; -4,25",
  "52,5 -4,25",
  "(52.5 -4.25)",
  "52°30'N 4°15'W",
  "POINT(-4.25 52.5)",
])("reads the position %s", (cell) => {
  expect(readPair(cell)).toEqual({ lat: 52.5, lon: -4.25 });
});

test("one number with a decimal comma is no position", () => {
  expect(readPair("52,37")).toBeUndefined();
});

test("takes a position out of a place's name", () => {
  expect(splitPlace("Quay Street, -37.8142,144.9633")).toEqual({
    name: "Quay Street",
    coordinates: { lat: -37.8142, lon: 144.9633 },
  });
  expect(splitPlace("Plots 1.5, 2.5")).toEqual({ name: "Plots 1.5, 2.5" });
});
