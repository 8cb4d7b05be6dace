import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { DoorplateError } from "../../../src/findings/error.ts";
import { defaultLimits } from "../../../src/findings/limits.ts";
import { byteSize } from "../../../src/findings/wording.ts";
import { Icon } from "../../common/icon.tsx";

type Take = (files: File[]) => void;

export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > defaultLimits.jsonBytes) {
    throw new DoorplateError(`${file.name} is larger than the limit of ${byteSize(defaultLimits.jsonBytes)}.`);
  }
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new DoorplateError(`${file.name} cannot be read. If it is a folder, choose a file in it.`);
  }
}

interface OpenButtonProps {
  take: Take;
  multiple?: boolean;
  children: ComponentChildren;
}

export function OpenButton({ take, multiple, children }: OpenButtonProps): JSX.Element {
  return (
    <label class="button picker">
      <Icon name="document" />
      {children}
      <input
        type="file"
        class="visually-hidden"
        multiple={multiple}
        onChange={({ currentTarget: input }) => {
          take([...(input.files ?? [])]);
          // Or choosing the same file again, after an edit, would do nothing.
          input.value = "";
        }}
      />
    </label>
  );
}

/** Makes the whole window take dropped files, and says so while one is held over it. */
export function DropTarget({ take, children }: { take: Take; children: ComponentChildren }): JSX.Element | null {
  const [isOver, setOver] = useState(false);
  const latestTake = useRef(take);
  latestTake.current = take;
  useEffect(() => {
    const listening = new AbortController();
    const follow = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type === "drop") latestTake.current([...event.dataTransfer.files]);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, follow, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return isOver ? <div class="drop-target">{children}</div> : null;
}
