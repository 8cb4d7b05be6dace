import type { ComponentChildren, JSX } from "preact";
import { Icon, type IconName } from "./icon.tsx";

interface StateProps {
  title: string;
  /** `h1` where the state is all that the page has. */
  heading?: "h1" | "h2" | "h3";
  /** What to do next: a sentence, a button. */
  children: ComponentChildren;
}

export function Empty({
  title,
  heading: Heading = "h2",
  icon = "search",
  children,
}: StateProps & { icon?: IconName }): JSX.Element {
  return (
    <div class="state">
      <Icon name={icon} />
      <Heading>{title}</Heading>
      {children}
    </div>
  );
}

export function Failure({ title, heading: Heading = "h2", children }: StateProps): JSX.Element {
  return (
    <div class="state bad" role="alert">
      <Icon name="warning" />
      <Heading>{title}</Heading>
      {children}
    </div>
  );
}

export function Loading({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="state" role="status">
      <span class="spinner" />
      {children}
    </p>
  );
}

const toneIcons = { good: "valid", warn: "warning", bad: "error", info: "info" } as const;

export function Notice({ tone, children }: { tone: keyof typeof toneIcons; children: ComponentChildren }): JSX.Element {
  return (
    <div class={`notice ${tone}`} role="status">
      <Icon name={toneIcons[tone]} />
      <div>{children}</div>
    </div>
  );
}
