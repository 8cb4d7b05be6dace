// Adds what is new to the record of promises. It removes nothing, so a break goes on failing the test.
import { writeFileSync } from "node:fs";
import { currentSurface, recordedSurface, recordPath } from "./surface/surface.ts";

const recorded = new Set(recordedSurface());
const added = (await currentSurface()).filter((line) => !recorded.has(line));
writeFileSync(recordPath, `${[...recorded, ...added].sort().join("\n")}\n`);
console.log(added.length > 0 ? `Promised from now on:\n${added.join("\n")}` : "Nothing is new.");
