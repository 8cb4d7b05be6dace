import { Command } from "commander";
import { printableLines } from "../findings/printable.ts";
import { version } from "../sources/package.ts";
import { addBuild } from "./commands/build.ts";
import { addCheck } from "./commands/check.ts";
import { addCollection } from "./commands/collection.ts";
import { addCrawl } from "./commands/crawl.ts";
import { addExplain } from "./commands/explain.ts";
import { addExport } from "./commands/export.ts";
import { addFix } from "./commands/fix.ts";
import { addImport } from "./commands/import.ts";
import { addInit } from "./commands/init.ts";
import { addLookup } from "./commands/lookup.ts";
import { addPreview } from "./commands/preview.ts";
import { addSearch } from "./commands/search.ts";
import { addSectxt } from "./commands/sectxt.ts";
import { addServe } from "./commands/serve.ts";
import { addSign } from "./commands/sign.ts";
import { addWorker } from "./commands/worker.ts";
import { examples } from "./flags.ts";
import { print, printToStderr } from "./terminal.ts";

// Every command's file loads at start-up, so each imports its library inside its action.
const commands = [
  addCheck,
  addFix,
  addLookup,
  addExplain,
  addInit,
  addBuild,
  addSign,
  addImport,
  addCollection,
  addPreview,
  addCrawl,
  addWorker,
  addSearch,
  addExport,
  addServe,
  addSectxt,
];

export function createProgram(): Command {
  const program = new Command("doorplate")
    .description("Check, fix, publish and index the files a domain publishes about itself.")
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError("(--help shows the usage)")
    .configureOutput({ writeOut: print, writeErr: (text) => printToStderr(printableLines(text)) })
    .addHelpText("after", examples("doorplate check example.org", "doorplate check --help"));
  for (const add of commands) add(program);
  return program;
}
