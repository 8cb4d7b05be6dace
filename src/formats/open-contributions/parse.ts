import type { JsonObject } from "../../syntax/json-pointer.ts";
import type { OpenContributions } from "./data.ts";
import { descriptor } from "./members.ts";
import { fits, type Shape, shapeOfItem } from "./shape.ts";

function typed(value: unknown, shape: Shape | undefined): unknown {
  if (shape?.kind === "list") {
    return (value as unknown[])
      .filter((item) => fits(item, shapeOfItem(item, shape)))
      .map((item) => typed(item, shapeOfItem(item, shape)));
  }
  if (shape?.kind !== "object") return value;
  const entries = Object.entries(value as JsonObject).flatMap(([name, member]) => {
    const known = shape.members.get(name);
    return known && !fits(member, known) ? [] : [[name, typed(member, known)]];
  });
  return Object.fromEntries(entries);
}

/** A copy without the known members that have the wrong JSON type, so that the rest is as `OpenContributions` says. */
export const withoutMisfits = (value: JsonObject): OpenContributions => typed(value, descriptor) as OpenContributions;
