// `doorplate collection` on a sheet of photographs, against a bare sharp loop that makes the same copies.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import sharp from "sharp";
import { imageRecipe } from "../src/catalogue/media/images.ts";
import { described, inTurns, out, publishing, reportRebuild, scratch } from "./catalogue/run.ts";
import { reportFigure } from "./measure.ts";

const imageCount = 60;
const folder = join(scratch, "images");
const sheet = join(scratch, "sheet.csv");

// Enlarged noise packs about as a photograph does.
const noise = { type: "gaussian", mean: 128, sigma: 40 } as const;
const grain = await sharp({ create: { width: 800, height: 600, channels: 3, background: "grey", noise } })
  .png()
  .toBuffer();
const photograph = await sharp(grain).resize(4000, 3000).jpeg({ quality: 85 }).toBuffer();
const names = Array.from({ length: imageCount }, (_, index) => `photo-${index}.jpg`);
mkdirSync(folder);
for (const name of names) writeFileSync(join(folder, name), photograph);
writeFileSync(
  sheet,
  `id,title,file\n${names.map((name, index) => `p${index},Photograph ${index},${name}\n`).join("")}`,
);

const script = fileURLToPath(new URL("catalogue/bare-images.mjs", import.meta.url));
const { bare, ours } = inTurns([script, folder, out, JSON.stringify(imageRecipe)], publishing(sheet), 3);
const detail = `${imageCount} images of 12 megapixels in ${described(ours)} against ${described(bare)}`;
reportFigure(
  "images a second, as a share of a bare sharp loop",
  bare.seconds / ours.seconds,
  { atLeast: 0.85 },
  detail,
);
reportRebuild(sheet);
