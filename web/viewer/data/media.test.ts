import { expect, test } from "vitest";
import { describeLicense } from "./license.ts";
import { mediumOf } from "./media.ts";

test.each([
  ["a.JPG?size=2", undefined, undefined, "image"],
  ["iiif/full/max", undefined, "building", "image"],
  ["a.pdf", undefined, "image", "pdf"],
  ["a.tif", undefined, "image", "file"],
  ["a.jpg", "image/tiff", "image", "image"],
  ["stream", "audio/mpeg", undefined, "audio"],
  ["a.ogg", "video/ogg", undefined, "video"],
  ["watch?v=a.mp4", undefined, "link", "file"],
  ["wiki/File:A.jpg", undefined, "link", "file"],
])("%s of type %s and kind %s is shown as %s", (path, mimeType, kind, medium) => {
  expect(mediumOf(`https://example.org/${path}`, mimeType, kind)).toBe(medium);
});

test.each([
  ["CC-BY-SA-4.0", "CC BY-SA 4.0", "https://creativecommons.org/licenses/by-sa/4.0/"],
  ["http://rightsstatements.org/vocab/InC/1.0/", "In copyright", "http://rightsstatements.org/vocab/InC/1.0/"],
  [
    "https://example.org/creativecommons.org/licenses/by/4.0/",
    undefined,
    "https://example.org/creativecommons.org/licenses/by/4.0/",
  ],
  ["CC BY", undefined, undefined],
])("the licence %s is named only when that is certain", (text, name, url) => {
  expect(describeLicense(text)).toEqual({ name: name ?? text, url });
});
