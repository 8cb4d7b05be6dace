import type { JSX } from "preact";
import { Icon } from "../common/icon.tsx";

const verbs = new Map([
  ["co_maintains", "co-maintains"],
  ["member_of", "is a member of"],
  ["affiliated_with", "is affiliated with"],
  ["upstream_of", "is upstream of"],
  ["downstream_of", "is downstream of"],
]);

/** A relationship's type, to stand between its two parties. */
export const claimVerb = (type: string): string => verbs.get(type) ?? type.replaceAll("_", " ");

export function ConfirmedChip({ confirmed }: { confirmed: boolean }): JSX.Element {
  return (
    <span class={`chip ${confirmed ? "good" : "plain"}`}>
      <Icon name={confirmed ? "link" : "absent"} />
      {confirmed ? "Both sides confirm" : "One side only"}
    </span>
  );
}
