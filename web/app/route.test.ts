import { expect, test } from "vitest";
import { href, hrefWith, parseRoute } from "./route.ts";

test.each(["", "#", "#/", "#/check"])("%j is the Check page", (hash) => {
  expect(parseRoute(hash)).toMatchObject({ section: "check", id: "" });
});

test("any id and query come back from an address as they went in", () => {
  const text = "https://bücher.example:8443/a b/?c=%41&d#e+";
  const route = parseRoute(href("collections", { q: text, blank: "" }, text));
  expect([route.section, route.id, [...route.query]]).toEqual(["collections", text, [["q", text]]]);
});

test("a mangled address is read as far as it goes", () => {
  expect(parseRoute("#/sites/100%").id).toBe("100%");
});

test("one parameter can change while the others stay", () => {
  expect(hrefWith(parseRoute("#/sites?q=a&code=b"), { code: undefined, status: "valid" })).toBe(
    "#/sites?q=a&status=valid",
  );
});
