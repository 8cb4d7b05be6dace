import type { Command } from "commander";
import { allRules, type ListedRule } from "../../formats/formats.ts";
import { examples } from "../flags.ts";
import { paletteFor, print, printJson } from "../terminal.ts";

const asJson = ({ code, format, severity, summary, help, reference, example }: ListedRule): ListedRule => ({
  code,
  format,
  severity,
  summary,
  help,
  reference,
  example,
});

async function explain(code: string | undefined, { json }: { json?: boolean }): Promise<void> {
  const { renderRule, renderRuleList, rulesNamed } = await import("../../formats/explain.ts");
  const [rule] = code === undefined ? [] : await rulesNamed([code]);
  if (json) printJson(rule ? asJson(rule) : (await allRules()).map(asJson));
  else print(rule ? renderRule(rule, await paletteFor("stdout")) : await renderRuleList(await paletteFor("stdout")));
}

export function addExplain(program: Command): void {
  program
    .command("explain")
    .description("explain a rule, or list them all")
    .argument("[code]", "a finding's code")
    .option("--json", "print JSON")
    .addHelpText("after", examples("doorplate explain no_uri"))
    .action(explain);
}
