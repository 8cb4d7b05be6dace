import { type Command, Option } from "commander";
import { printable } from "../../findings/printable.ts";
import { type CrawlerFlags, crawlerOptions, withCrawlerFlags } from "../crawler-flags.ts";
import { examples } from "../flags.ts";
import { progressBar } from "../progress.ts";
import { paletteFor, print, printJson, tell } from "../terminal.ts";

interface WorkerFlags extends CrawlerFlags {
  untilEmpty?: boolean;
}

async function work(flags: WorkerFlags): Promise<void> {
  const { runWorker } = await import("../../crawl/cluster/cluster.ts");
  const { renderSummary } = await import("../../crawl/render-summary.ts");
  const bar = progressBar("Crawled");
  const say = (message: string): void => {
    bar.clear();
    tell(printable(message));
  };
  const tally = await runWorker(flags.db, {
    ...(await crawlerOptions(flags)),
    untilEmpty: flags.untilEmpty,
    onNotice: say,
    onReady: () => say(flags.untilEmpty ? "Working until the queue is empty." : "Ready for work. Ctrl-C stops."),
    onProgress: ({ crawled }) => bar.update(crawled),
  }).finally(bar.clear);
  const summary = { version: 1 as const, ...tally, seconds: Math.round(performance.now()) / 1000 };
  if (flags.json) printJson(summary);
  else print(renderSummary(summary, await paletteFor("stdout")));
}

export function addWorker(program: Command): void {
  const command = program
    .command("worker")
    .description("share the work of crawls on a PostgreSQL index")
    .addOption(new Option("--db <postgres-url>", "the index").env("DOORPLATE_DB").makeOptionMandatory())
    .option("--until-empty", "end once no batch is waiting or being worked on");
  withCrawlerFlags(command)
    .addHelpText("after", examples("doorplate worker --db postgres://localhost/doorplate"))
    .action(work);
}
