import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Icon } from "../../common/icon.tsx";

export function download(name: string, content: BlobPart): void {
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** The Clipboard API needs https or localhost, and a server on an intranet often has neither. */
function copyWithoutApi(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return copied;
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyWithoutApi(text);
  }
}

interface TextProps {
  text: string;
  children: ComponentChildren;
}

export function CopyButton({ text, children }: TextProps): JSX.Element {
  const [copied, setCopied] = useState<boolean>();
  useEffect(() => {
    const timer = setTimeout(() => setCopied(undefined), 2500);
    return () => clearTimeout(timer);
  }, [copied]);
  return (
    <button type="button" class="button" onClick={async () => setCopied(await copy(text))}>
      <Icon name={copied ? "check" : "copy"} />
      <span aria-live="polite">{copied === undefined ? children : copied ? "Copied" : "The browser refused"}</span>
    </button>
  );
}

export function DownloadButton({ name, text, children }: TextProps & { name: string }): JSX.Element {
  return (
    <button type="button" class="button primary" onClick={() => download(name, text)}>
      <Icon name="download" />
      {children}
    </button>
  );
}
