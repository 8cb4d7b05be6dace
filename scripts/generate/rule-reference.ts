import { allRules, formatNames } from "../../src/formats/formats.ts";

const cell = (text: string): string => text.replace(/[|<*_\\]/g, "\\$&");

export async function ruleReference(): Promise<string> {
  const rules = await allRules();
  const sections = formatNames.flatMap((name) => [
    `## ${name}`,
    "",
    "| Code | Severity | In a good file | Remedy | Clause |",
    "|---|---|---|---|---|",
    ...rules
      .filter(({ format }) => format === name)
      .map(
        (rule) =>
          `| \`${rule.code}\` | ${rule.severity} | ${[rule.summary, rule.help, rule.reference].map(cell).join(" | ")} |`,
      ),
    "",
  ]);
  return [
    "# Rules",
    "",
    "<!-- Generated from the rules by `npm run generate`. -->",
    "",
    "An **error** breaks a MUST, a **warning** breaks a SHOULD or is a real risk, and a **note** is worth knowing.",
    "`doorplate explain <code>` prints a rule with an example; `--ignore <codes>` leaves rules out of a check.",
    "",
    ...sections,
  ].join("\n");
}
