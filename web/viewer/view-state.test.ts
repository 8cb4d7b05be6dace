import { expect, test } from "vitest";
import { formatViewState, frontOf, parseViewState, type ViewState } from "./view-state.ts";

test("every choice survives the address", () => {
  const state: ViewState = {
    path: ["a/b", "c&d"],
    view: "timeline",
    query: "100% #1 + é",
    filters: [
      ["creator", "Blake, Robert"],
      ["f.page", "a=b"],
    ],
    from: -50,
    to: 0,
    period: [-100, -1],
    order: "newest",
    page: 3,
    item: " x\n",
  };
  expect(parseViewState(formatViewState(state))).toEqual(state);
});

test.each(["", "view=nonsense&page=-4&from=soon&period=1..&sort=__proto__&utm_source=x", "%E0%A4%A"])(
  "%j is the front page",
  (query) => expect(parseViewState(query)).toEqual(frontOf([])),
);
