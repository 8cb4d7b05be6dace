import type { JSX } from "preact";

const ring = "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0";

/** Line drawings on a grid of 24. */
const paths = {
  absent: `${ring}M8 12h8`,
  audio: "M4 10v4M8 7v10M12 4v16M16 8v8M20 11v2",
  back: "M20 12H4m6-6-6 6 6 6",
  check: "m4 13 5 5L20 7",
  clock: `${ring}M12 7v5l3 2`,
  close: "m6 6 12 12M18 6 6 18",
  collection: "M4 10h16v10H4zM6 7h12M8 4h8",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  document: "M6 3h8l4 4v14H6zM14 3v4h4M9 12h6M9 16h6",
  download: "M12 4v11m-5-5 5 5 5-5M5 20h14",
  error: `${ring}M9 9l6 6m0-6-6 6`,
  expand: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  external: "M10 5H5v14h14v-5M14 4h6v6M20 4l-9 9",
  filter: "M4 7h16M7 12h10M10 17h4",
  grid: "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z",
  image: "M4 5h16v14H4zM4 16l5-5 4 4 2-2 5 5M15.5 9h.01",
  info: `${ring}M12 11v5M12 8h.01`,
  link: "m10 14 4-4M11 7l1.5-1.5a4.2 4.2 0 0 1 6 6L17 13M13 17l-1.5 1.5a4.2 4.2 0 0 1-6-6L7 11",
  minus: "M5 12h14",
  next: "m9 5 7 7-7 7",
  pin: "M12 21c-4-4-7-7-7-11a7 7 0 0 1 14 0c0 4-3 7-7 11zM10 10a2 2 0 1 0 4 0a2 2 0 1 0-4 0",
  plus: "M5 12h14M12 5v14",
  previous: "m15 5-7 7 7 7",
  search: "M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5 20 20",
  timeline: "M3 20h18M6 16v-4M10 16V5M14 16V9M18 16v-2",
  unknown: `${ring}M9.5 9.5a2.5 2.5 0 1 1 3.6 2.2c-.7.4-1.1.9-1.1 1.8M12 16.5h.01`,
  valid: `${ring}M8 12.5l3 3 5-6`,
  video: "M8 5v14l11-7z",
  warning: "M12 4 2.5 20h19zM12 10v4M12 17h.01",
};

export type IconName = keyof typeof paths;

/** An icon is decoration: the words beside it, or its control's label, carry the meaning. */
export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg
      class="icon"
      viewBox="0 0 24 24"
      aria-hidden="true"
      fill="none"
      stroke="currentColor"
      stroke-width="1.75"
      stroke-linecap="round"
      stroke-linejoin="round"
    >
      <path d={paths[name]} />
    </svg>
  );
}
