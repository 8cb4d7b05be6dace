/** The format as a zod schema, for the JSON Schema that we ship. It refuses what the rules call an error. */
import * as z from "zod";
import { countryCodes } from "../../syntax/country.ts";
import { descriptor, target } from "./members.ts";
import type { ObjectShape, Shape, TextShape } from "./shape.ts";

/** A format goes in as an annotation: zod's own patterns are narrower than the RFCs. */
const formatted = (format: string): z.ZodString => z.string().meta({ format });

function textSchema({ kind, values = [], implied }: TextShape): z.ZodType {
  if (kind === "choice") return z.enum(values);
  if (kind === "country") return z.enum(countryCodes);
  if (kind === "dateTime") return formatted("date-time");
  if (kind === "date") return z.union([formatted("date"), formatted("date-time")]);
  if (kind === "email") return formatted("email");
  if (kind === "domain") return z.string().regex(/^[^\s/:@]+(?::\d+)?$/);
  if (kind === "url" && !implied) return formatted("uri");
  return values.length > 0 ? z.string().meta({ examples: [...values] }) : z.string();
}

function objectSchema({ members }: ObjectShape): z.ZodObject<Record<string, z.ZodType>, z.core.$loose> {
  const entries = [...members].map(([name, member]) => {
    const schema = schemaOf(member);
    return [name, member.need === "required" ? schema : schema.optional()] as const;
  });
  return z.looseObject(Object.fromEntries(entries));
}

function schemaOf(shape: Shape): z.ZodType {
  let schema: z.ZodType;
  if (shape.kind === "object") schema = objectSchema(shape);
  else if (shape.kind !== "list") schema = textSchema(shape);
  else schema = z.array(shape.items.length > 1 ? z.union(shape.items.map(schemaOf)) : schemaOf(shape.items[0]));
  // The condition is spelled as an alternative, which every validator and editor reads.
  const condition = shape.kind === "object" &&
    shape.members === target.members && {
      anyOf: [
        { properties: { kind: { const: "organization" } } },
        { properties: { project: true }, required: ["project"] },
      ],
    };
  return schema.meta({ ...schema.meta(), ...(shape.description && { description: shape.description }), ...condition });
}

export const descriptorSchema = objectSchema(descriptor).meta({
  title: "Open Contributions Descriptor",
  description: "What an organization publishes at /.well-known/open-contributions.json.",
});
