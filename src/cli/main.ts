import { CommanderError } from "commander";
import { DoorplateError } from "../findings/error.ts";
import { createProgram } from "./program.ts";
import { tell } from "./terminal.ts";

function exitCodeAfter(error: unknown): number {
  // Commander has printed its help or its complaint by now.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof DoorplateError) tell(`doorplate: ${error.message}`);
  else
    tell(
      `doorplate: This is a fault in doorplate itself; please report it.\n${error instanceof Error ? error.stack : error}`,
    );
  return 2;
}

createProgram(process.argv[2])
  .then((program) => program.parseAsync(process.argv))
  .catch((error: unknown) => {
    process.exitCode = exitCodeAfter(error);
  });
