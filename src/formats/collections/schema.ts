import { z } from "zod";
import type { DocumentKind } from "./model.ts";
import { documentShapes, foreignScheme, isoDateTime, type ObjectShape, type ScalarType, type Shape } from "./shapes.ts";

const url = z.string().regex(new RegExp(`^(?!${foreignScheme.source.slice(1)})`));

const scalars: Record<ScalarType, z.ZodType> = {
  text: z.string(),
  id: z.string().regex(/\S/),
  url,
  mediaUrl: z.string().regex(new RegExp(`^(?:data:image/|(?!${foreignScheme.source.slice(1)}))`)),
  canonicalUrl: url,
  rights: z.string(),
  dateTime: z.string().regex(new RegExp(`^$|${isoDateTime.source}`)),
  template: url,
  domain: z.string(),
  boolean: z.boolean(),
  count: z.int().min(0),
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180),
  anything: z.unknown(),
};

/** JSON Schema for "this member is there, and neither null nor blank". */
const says = (name: string): object => ({
  required: [name],
  properties: { [name]: { not: { anyOf: [{ type: "null" }, { type: "string", pattern: "^\\s*$" }] } } },
});

/** What holds between members. A zod refinement would vanish from the JSON Schema, so these are written in it. */
function conditions({ needsOneOf, isLocated }: ObjectShape): object[] {
  const paired = isLocated
    ? [{ anyOf: [{ allOf: [says("lat"), says("lon")] }, { not: { anyOf: [says("lat"), says("lon")] } }] }]
    : [];
  if (!needsOneOf) return paired;
  const { names, when } = needsOneOf;
  const otherType = when === undefined ? [] : [{ not: { required: ["type"], properties: { type: { const: when } } } }];
  return [...paired, { anyOf: [...otherType, ...names.map(says)] }];
}

function objectSchema(shape: ObjectShape): z.ZodType {
  const members = [...shape.members].map(([name, member]) => {
    const schema = shape.required?.includes(name) ? schemaOf(member) : schemaOf(member).nullish();
    return [name, member.about ? schema.describe(member.about) : schema];
  });
  const allOf = conditions(shape);
  return z.looseObject(Object.fromEntries(members)).meta(allOf.length > 0 ? { allOf } : {});
}

function schemaOf(shape: Shape): z.ZodType {
  const schema =
    shape.type === "object"
      ? objectSchema(shape)
      : shape.type === "list"
        ? z.array(schemaOf(shape.of))
        : scalars[shape.type];
  return shape.orText ? z.union([z.string(), schema]) : schema;
}

const descriptions: Record<DocumentKind, string> = {
  discovery: "The collections that a domain vouches for, at /.well-known/collections.json.",
  index: "The collections on a host, at /collections.json or in source.json.",
  manifest: "A collection and the summaries of its items, usually in collection.json.",
  page: "One page of a large collection's items.",
  record: "All that is known of one item; its summary's detailUrl leads here.",
};

/** The schema of one kind of document. What it refuses, the checker reports as an error. */
export const collectionSchema = (kind: DocumentKind): z.ZodType =>
  objectSchema(documentShapes[kind]).meta({
    title: `Open Collections ${documentShapes[kind].noun}`,
    description: descriptions[kind],
  });
