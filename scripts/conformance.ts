// Holds the checker against real files: npm run conformance -- <folder>
// The folder is one format's corpus, or holds one folder a format. docs/conformance.md gives the layout.
import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { catalogueSuite } from "./conformance/catalogue.ts";
import { collectionsSuite } from "./conformance/collections.ts";
import { contributingTxtSuite } from "./conformance/contributing-txt.ts";
import { openContributionsSuite } from "./conformance/open-contributions.ts";
import { securityTxtSuite } from "./conformance/security-txt.ts";
import type { Suite } from "./conformance/suite.ts";

const suites: Suite[] = [
  securityTxtSuite,
  contributingTxtSuite,
  openContributionsSuite,
  collectionsSuite,
  catalogueSuite,
];

const [folder] = process.argv.slice(2);
const runs = suites.flatMap((suite) => {
  if (folder === undefined) return [];
  if (basename(resolve(folder)) === suite.folder || suite.recognises?.(folder)) return { suite, path: folder };
  return existsSync(join(folder, suite.folder)) ? { suite, path: join(folder, suite.folder) } : [];
});
if (runs.length === 0) {
  console.error(`Give a corpus folder, or one that holds any of: ${suites.map((suite) => suite.folder).join(", ")}.`);
  process.exit(2);
}

let [passed, failed] = [0, 0];
for (const { suite, path } of runs) {
  console.log(suite.folder);
  const outcomes = await suite.run(path);
  if (outcomes.length === 0) outcomes.push({ name: path, failures: ["there is nothing to check here"] });
  for (const { name, failures } of outcomes) {
    for (const failure of failures) console.log(`  FAILED ${name}: ${failure}`);
    if (failures.length > 0) failed++;
    else passed++;
  }
}
console.log(`conformance: ${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
