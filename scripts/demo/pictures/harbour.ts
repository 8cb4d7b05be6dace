import { Chance, nth, svg, times } from "./chance.ts";

/** Each light's colours: sky above, sky below, sun, far hills, near hills, water, ink. */
export const lights = [
  { name: "at dawn", colours: ["#8fb3c9", "#fbd9b5", "#fff4d6", "#b7a6b8", "#6f7796", "#5f8ba3", "#27344d"] },
  { name: "at sunset", colours: ["#5b4a7a", "#f7a15c", "#ffe9a8", "#b5606b", "#5d3a5c", "#463a66", "#1f1a33"] },
  { name: "at noon", colours: ["#4f9fcf", "#dff0f0", "#fffbe8", "#93bfb4", "#4f8a70", "#1f7594", "#15364a"] },
  { name: "by moonlight", colours: ["#0e1b3a", "#3d5f8a", "#f5f0d8", "#2f4a73", "#1b2f52", "#14264a", "#070e20"] },
  { name: "in morning mist", colours: ["#b9c9c4", "#f3ecd9", "#ffffff", "#b4c2ba", "#7f9b94", "#7fa3a3", "#33494d"] },
  { name: "before rain", colours: ["#46606b", "#e9cf94", "#fff3c4", "#8a9483", "#4c6360", "#35585f", "#16272c"] },
  { name: "in autumn", colours: ["#d9865b", "#fbe3b0", "#c8402f", "#d9a06f", "#9c5540", "#3f6b73", "#2b2426"] },
];

function ridge(chance: Chance, horizon: number, height: number, fill: string | undefined): string {
  const [phase, lean] = [chance.between(0, 6), chance.between(0, 6)];
  const points = times(41, (step) => {
    const swell = 0.55 + 0.45 * Math.sin(step / 8 + lean) + 0.14 * Math.sin(step / 2.3 + phase);
    return `L${step * 20} ${horizon - Math.max(0, swell + chance.between(0, 0.04)) * height}`;
  });
  return `<path d="M0 ${horizon}${points}V${horizon}Z" fill="${fill}"/>`;
}

const boat = (x: number, y: number, size: number, ink = "", sail = ""): string =>
  `<g transform="translate(${x} ${y}) scale(${size})"><path d="M-38 0H42Q34 14 24 14H-28Z" fill="${ink}"/>` +
  `<path d="M0 0V-92" stroke="${ink}" stroke-width="2"/><path d="M-3-88Q-16-40-36-6H-3ZM4-78Q30-42 38-6H4Z" fill="${sail}"/>` +
  `<path d="M-30 20H30M-18 27H20M-8 34H12" stroke="${ink}" stroke-width="2.5" opacity=".35"/></g>`;

const lighthouse = (x: number, y: number, ink = "", lamp = ""): string =>
  `<g transform="translate(${x} ${y})"><path d="M-130 30Q-70-14-20-8T120 30Z" fill="${ink}"/>` +
  `<path d="M-19-4-12-120H12L19-4Z" fill="#f4ecdc"/><path d="M-17-34-15.5-60H15.5L17-34ZM-14-86-13-108H13L14-86Z" fill="#b8412f"/>` +
  `<circle cy="-132" r="30" fill="${lamp}" opacity=".3"/><path d="M-9-141H9V-122H-9Z" fill="${lamp}"/>` +
  `<path d="M-17-124H17V-119H-17ZM-13-140 0-154 13-140Z" fill="${ink}"/></g>`;

/** A coastal view in the manner of a colour print. */
export function harbourPicture(index: number): string {
  const chance = new Chance(index);
  const [high, low, sun, far, near, water, ink] = nth(lights, index).colours;
  const horizon = chance.whole(330, 390);
  const sunX = chance.whole(140, 660);
  const glitter = times(26, (row) => {
    const width = chance.between(14, 50 + row * 4);
    return `<rect x="${sunX - width / 2 + chance.between(-22, 22)}" y="${horizon + 6 + row * 8}" width="${width}" height="2.4" rx="1" fill="${sun}" opacity="${0.8 - row / 38}"/>`;
  });
  const clouds = times(
    6,
    () =>
      `<rect x="${chance.between(-60, 700)}" y="${chance.between(40, 220)}" width="${chance.between(120, 280)}" height="${chance.between(7, 14)}" rx="7" fill="${sun}" opacity=".22"/>`,
  );
  const birds = times(
    chance.whole(2, 6),
    () =>
      `<path d="M${chance.between(80, 720)} ${chance.between(60, 200)}q6-7 11 0q5-7 11 0" fill="none" stroke="${ink}" stroke-width="1.6"/>`,
  );
  const boats = times(chance.whole(2, 4), (row) =>
    boat(chance.between(90, 710), horizon + 50 + row * 42, 0.45 + row * 0.3, ink, row % 2 ? "#c9573b" : "#f4ecdc"),
  );
  return svg(
    800,
    600,
    `<linearGradient id="s" x2="0" y2="1"><stop stop-color="${high}"/><stop offset="1" stop-color="${low}"/></linearGradient>` +
      `<rect width="800" height="${horizon}" fill="url(#s)"/>` +
      `<circle cx="${sunX}" cy="${horizon - chance.between(140, 230)}" r="${chance.between(30, 52)}" fill="${sun}"/>` +
      clouds +
      ridge(chance, horizon, 125, far) +
      ridge(chance, horizon, 70, near) +
      `<rect y="${horizon - 1}" width="800" height="300" fill="${water}"/>` +
      glitter +
      birds +
      (index % 3 === 0 ? lighthouse(sunX > 400 ? 130 : 670, horizon + 4, ink, sun) : "") +
      boats,
  );
}
