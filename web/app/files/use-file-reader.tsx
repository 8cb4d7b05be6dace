import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { DoorplateError } from "../../../src/findings/error.ts";
import { type ReadFile, readFile, type UnclearFile } from "./read-file.ts";

/** Reads the visitor's files. The page shows `question`, which is set while a file's code page has to be chosen. */
export function useFileReader(): { read: ReadFile; question: JSX.Element | undefined } {
  const [question, setQuestion] = useState<JSX.Element>();
  async function ask(file: UnclearFile): Promise<string> {
    const { CodePageChoice } = await import("./code-page-choice.tsx");
    const codePage = await new Promise<string | undefined>((answer) =>
      setQuestion(<CodePageChoice key={answer} file={file} answer={answer} />),
    );
    setQuestion(undefined);
    if (!codePage) throw new DoorplateError(`${file.name} was not opened. Save it as UTF-8, and open it again.`);
    return codePage;
  }
  const read: ReadFile = (file) => {
    setQuestion(undefined);
    return readFile(file, ask);
  };
  return { read, question };
}
