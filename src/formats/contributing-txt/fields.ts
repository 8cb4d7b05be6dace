export type FieldKey = "admin" | "bugs" | "openSource" | "license" | "guidelines";

export interface FieldInfo {
  key: FieldKey;
  name: string;
  /** Its place in the order that the draft prescribes. */
  rank: number;
  holds: "text" | "web" | "mailOrWeb";
  sample: string;
}

export const knownFields: readonly FieldInfo[] = [
  { key: "admin", name: "Admin", rank: 0, holds: "text", sample: "Web team" },
  { key: "bugs", name: "Bugs", rank: 1, holds: "mailOrWeb", sample: "bugs@example.org" },
  { key: "openSource", name: "Open Source", rank: 2, holds: "web", sample: "https://forge.example/project" },
  { key: "license", name: "License", rank: 3, holds: "text", sample: "CC BY 4.0" },
  { key: "guidelines", name: "Guidelines", rank: 4, holds: "web", sample: "https://example.org/contributing" },
];

export const isRequired = ({ key }: FieldInfo): boolean => key === "admin" || key === "bugs";

export const fieldNamed = (name: string): FieldInfo | undefined =>
  knownFields.find((field) => field.name.toLowerCase() === name.toLowerCase());
