import type { Command } from "commander";
import { examples, nowFlag, wholeNumber } from "../flags.ts";
import { type SigningFlags, signerFrom, withSigningFlags } from "../signing.ts";
import { paletteFor, print, printJson, tell } from "../terminal.ts";

interface BuildFlags extends SigningFlags {
  config?: string;
  out: string;
  check?: boolean;
  expiresWithin?: number;
  now?: Date;
  json?: boolean;
}

async function build(flags: BuildFlags): Promise<void> {
  const { buildSite, isStale } = await import("../../project/build.ts");
  const { renderBuild } = await import("../../project/render-build.ts");
  const { problemsAsJson, renderProblems } = await import("../../publish/config/problem.ts");
  const result = await buildSite({ ...flags, signer: await signerFrom(flags) });
  process.exitCode = isStale(result) ? 1 : 0;
  const { source, warnings, ...outcome } = result;
  if (flags.json) {
    printJson({ version: 1, ...outcome, problems: problemsAsJson(warnings) });
    return;
  }
  if (warnings.length > 0) tell(`${renderProblems(warnings, source)}\n`);
  for (const remark of result.remarks) tell(`warning: ${remark}`);
  print(renderBuild(result, await paletteFor("stdout")));
}

export function addBuild(program: Command): void {
  const command = program
    .command("build")
    .description("write the config's files into a site's folder")
    .option("--config <file>", "the config (default: doorplate.yaml, .yml or .json)")
    .option("--out <folder>", "the site's root; other files in it are left alone", "public")
    .option("--check", "write nothing, and exit with 1 if the folder is stale or near expiry")
    .option(
      "--expires-within <days>",
      "what --check takes for near (default: 30, less for a short interval)",
      wholeNumber,
    )
    .addOption(nowFlag())
    .option("--json", "print JSON");
  withSigningFlags(command)
    .addHelpText(
      "after",
      examples("doorplate build --out public", "doorplate build --gpg security@example.org", "doorplate build --check"),
    )
    .action(build);
}
