import type { ComponentChildren, JSX } from "preact";
import { safeUrl } from "./safe-url.ts";

interface SafeLinkProps {
  href: string | undefined;
  class?: string;
  /** The address itself, by default. */
  children?: ComponentChildren;
}

/** A link to a stranger's address; plain text if it is not HTTP, HTTPS, mail or telephone. */
export function SafeLink({ href, class: className, children = href }: SafeLinkProps): JSX.Element {
  const url = safeUrl(href);
  if (!url) return <span>{children}</span>;
  return (
    <a class={className} href={url} target="_blank" rel="noopener noreferrer">
      {children}
    </a>
  );
}
