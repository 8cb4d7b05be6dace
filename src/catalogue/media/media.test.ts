import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { desk, errorsIn, image, jpeg, published } from "../../../test/support/catalogue.ts";
import { tempFolder } from "../../../test/support/folder.ts";
import { MediaFinder } from "./finder.ts";

const sheetOf = (...files: string[]) => `id,title,file\n${files.map((file, at) => `i${at},T,"${file}"\n`).join("")}`;

describe("finding a cell's file", () => {
  function finder() {
    const names = ["Quay.JPG", "cafe\u0301.jpg", "box1/001.jpg", "box2/001.jpg", "box2/002.jpg", "a b.png"];
    const folder = tempFolder({
      ...Object.fromEntries(names.map((name) => [`scans/${name}`, ""])),
      "desk/beside.jpg": "",
      "elsewhere/secret.jpg": "",
    });
    symlinkSync(join(folder, "elsewhere/secret.jpg"), join(folder, "scans/link.jpg"));
    symlinkSync(join(folder, "elsewhere"), join(folder, "scans/door"), "junction");
    symlinkSync(join(folder, "elsewhere"), join(folder, "desk/door"), "junction");
    const found = new MediaFinder({ media: join(folder, "scans"), sourceFolder: join(folder, "desk") });
    return { folder, find: (cell: string) => found.find(cell) };
  }

  test.each([
    ["quay.jpg", "scans/Quay.JPG"],
    ["QUAY", "scans/Quay.JPG"],
    ["E:\\Museum\\Scans\\quay.jpg", "scans/Quay.JPG"],
    ["../scans/Quay.JPG", "scans/Quay.JPG"],
    ["caf\u00e9.jpg", "scans/cafe\u0301.jpg"],
    ["Box2\\001.jpg", "scans/box2/001.jpg"],
    ["002.jpg", "scans/box2/002.jpg"],
    ["file:///C:/scans/a%20b.png", "scans/a b.png"],
    ["./Beside.jpg", "desk/beside.jpg"],
  ])("%s is %s", (cell, file) => {
    const { folder, find } = finder();
    expect(find(cell)).toEqual({ path: join(folder, file) });
  });

  test("never guesses between files", () => {
    const { find } = finder();
    expect(find("001.jpg")).toEqual({ fault: expect.stringContaining('"box1/001.jpg" or "box2/001.jpg"') });
    expect(find("box1/002.jpg")).toEqual({ fault: expect.stringContaining('Did you mean "box2/002.jpg"') });
  });

  test("never leaves the source and media folders", () => {
    const { folder, find } = finder();
    const cells = [
      "../elsewhere/secret.jpg",
      "..\\elsewhere\\secret.jpg",
      "%2e%2e/elsewhere/secret.jpg",
      "link.jpg",
      "door/secret.jpg",
    ];
    for (const cell of [...cells, join(folder, "elsewhere/secret.jpg")])
      expect(find(cell), cell).toHaveProperty("fault");
  });
});

const camera = {
  IFD0: { Artist: "Ann Example", ImageDescription: "OLYMPUS DIGITAL CAMERA" },
  IFD2: { DateTimeOriginal: "2019:05:04 10:00:00" },
  IFD3: { GPSLatitudeRef: "N", GPSLatitude: "52/1 22/1 0/1", GPSLongitudeRef: "E", GPSLongitude: "4/1 54/1 0/1" },
};

test("copies are upright, web-sized and in sRGB, without the original's metadata", async () => {
  const frames = await Promise.all(["red", "blue"].map((colour) => image(20, 10, colour).png().toBuffer()));
  const { out, records, problems } = await published({
    "s.csv": sheetOf("turned.jpg", "print.tif", "moving.gif"),
    "turned.jpg": await image(3000, 300).withExif(camera).withMetadata({ orientation: 6 }).jpeg().toBuffer(),
    "print.tif": await image(60, 40, "red").toColourspace("cmyk").tiff({ compression: "lzw" }).toBuffer(),
    "moving.gif": await sharp(frames, { join: { animated: true } })
      .gif()
      .toBuffer(),
  });
  expect(problems).toEqual([]);
  const open = (name: string) => sharp(readFileSync(join(out, name)));
  const sizes = { "i0.jpg": [205, 2048], "i0.thumb.jpg": [48, 480], "i1.jpg": [60, 40], "i2.thumb.jpg": [20, 10] };
  for (const [name, size] of Object.entries(sizes)) {
    const { width, height, space, exif, xmp, iptc, icc } = await open(name).metadata();
    expect([width, height, space, exif ?? xmp ?? iptc ?? icc], name).toEqual([...size, "srgb", undefined]);
  }
  const [red, green] = await open("i1.jpg").raw().toBuffer();
  expect(red! - green!).toBeGreaterThan(150);
  expect((await open(records[2]!.mediaUrl!).metadata()).pages).toBe(2);
  expect(records[2]!.extensions["doorplate:item"]).toEqual({ width: 20, height: 10 });
});

test("a missing, damaged, huge or unsafe file is reported, and its item still published", async () => {
  const noisy = await sharp(Buffer.from(Array.from({ length: 2500 }, (_, at) => (at * at) % 251)), {
    raw: { width: 50, height: 50, channels: 1 },
  })
    .jpeg()
    .toBuffer();
  const { manifest, problems, report, out, names } = await published(
    {
      "s.csv": sheetOf(
        "gone.jpg",
        "text.jpg",
        "cut.jpg",
        "huge.jpg",
        "page.html",
        "s.csv",
        "https://user:pw@example.org/a.jpg",
      ),
      "text.jpg": "not an image",
      "cut.jpg": noisy.subarray(0, noisy.length - 200),
      "huge.jpg": await jpeg(200, 200),
      "page.html": "<script></script>",
    },
    { limits: { imagePixels: 10_000 } },
  );
  expect(problems).toEqual([
    ["missing_media", 2, "file"],
    ...[3, 4, 5, 6, 7, 8].map((row) => ["bad_media", row, "file"]),
  ]);
  expect(report.problems[3]!.message).toContain("--limit imagePixels");
  expect(manifest().items.map(({ media }) => media.thumbnailUrl)).toEqual(Array(7).fill("collection.placeholder.svg"));
  expect(names().filter((name) => /^i\d\.(?!json)/.test(name))).toEqual([]);
  expect(await errorsIn(out)).toEqual([]);
});

test("a picture of a kind that cannot be read comes with the way to one that can", async () => {
  // Its second box has no length, which exifr loops on for ever.
  const heic = Buffer.concat([Buffer.from("\0\0\0\x18ftypheic\0\0\0\0mif1heic"), Buffer.alloc(200)]);
  const files = { "in/a.HEIC": heic, "in/b.jpg": heic, "in/c.jp2": "\0\0\0\fjP  ", "in/d.CR2": "II" };
  const { report } = await published(files, {}, "in");
  expect(Object.fromEntries(report.problems.map(({ file, message }) => [file, message]))).toEqual({
    "a.HEIC": expect.stringMatching(/a HEIC photo.*Export it as JPEG/),
    "b.jpg": expect.stringMatching(/a HEIC photo.*Renaming it is not enough/),
    "c.jp2": expect.stringMatching(/JPEG 2000.*Export it as JPEG/),
    "d.CR2": expect.stringMatching(/raw file.*Export it as JPEG/),
  });
  await expect(published({ "in/d.CR2": "II" }, {}, "in")).rejects.toThrow(/d\.CR2.*raw file/);
});

test("a comma divides the names of files, and not the name of one", async () => {
  const files = { "a.mp3": "a", "b.mp3": "b", "Blake, R.mp3": "c" };
  const { records, problems } = await published({ "s.csv": sheetOf("a.mp3, b.mp3", "Blake, R.mp3"), ...files });
  expect([problems, records.map(({ assets }) => assets.length)]).toEqual([[], [2, 1]]);
});

test("documents are copied, addresses referenced, and several files become views", async () => {
  const { records, manifest, text } = await published({
    "s.csv": `id,title,file,thumbnail\na,A,Letter.PDF,front.jpg\nb,B,front.jpg | https://example.org/b;v=2.mp3,\nc,C,https://youtu.be/abc,\n`,
    "Letter.PDF": "%PDF-1.4",
    "front.jpg": await jpeg(),
  });
  expect(text("a.pdf")).toBe("%PDF-1.4");
  expect(manifest().items[0]!.media).toEqual({
    type: "document",
    url: "a.pdf",
    thumbnailUrl: "a.poster.thumb.jpg",
    mimeType: "application/pdf",
  });
  expect(records[1]!.extensions["doorplate:item"]!.views).toMatchObject([
    { url: "b.jpg", kind: "image" },
    { url: "https://example.org/b;v=2.mp3", kind: "audio" },
  ]);
  expect(manifest().items[2]!.media.type).toBe("link");
});

describe("a folder of media", () => {
  const xmp = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title><rdf:Alt><rdf:li xml:lang="x-default">Ebb &amp; flöw</rdf:li></rdf:Alt></dc:title><dc:subject><rdf:Bag><rdf:li>sea</rdf:li><rdf:li>boats</rdf:li><rdf:li>1990.10</rdf:li></rdf:Bag></dc:subject></rdf:Description></rdf:RDF></x:xmpmeta>`;

  function withIptcTitle(picture: Buffer, title: string) {
    const field = Buffer.concat([Buffer.from([0x1c, 2, 5, 0, Buffer.byteLength(title)]), Buffer.from(title)]);
    const body = Buffer.concat([
      Buffer.from("Photoshop 3.0\x008BIM\x04\x04\0\0\0\0\0"),
      Buffer.from([field.length]),
      field,
    ]);
    return Buffer.concat([
      picture.subarray(0, 2),
      Buffer.from([0xff, 0xed, 0, body.length + 2]),
      body,
      picture.subarray(2),
    ]);
  }

  test("is described by sidecars, then embedded metadata, then names; never by GPS", async () => {
    const tagged = await image().withExif(camera).withXmp(xmp).jpeg().toBuffer();
    const { records, problems, text } = await published(
      {
        "in/1.jpg": tagged,
        "in/2.jpg": tagged,
        "in/2.JSON":
          '\ufeff{ "Titel": "From the sidecar", "location": { "name": "Texel", "lat": 53, "lon": 4.8 }, "Frame": { "wood": "oak" } }',
        "in/3.jpg": withIptcTitle(await jpeg(), "Één schip"),
        "in/4.webp": await image().withXmp(xmp).webp().toBuffer(),
        "in/5.png": await image().withXmp(xmp).png().toBuffer(),
        "in/maps/old_town.png": await image().png().toBuffer(),
        "in/maps/old_town.png.json": "{ broken",
        "in/notes.txt": "private",
        "in/.hidden.jpg": tagged,
        "in/@eaDir/1.jpg": tagged,
      },
      {},
      "in",
    );
    expect(records.map(({ id, title }) => [id, title])).toEqual([
      ["1", "Ebb & flöw"],
      ["2", "From the sidecar"],
      ["3", "Één schip"],
      ["4", "Ebb & flöw"],
      ["5", "Ebb & flöw"],
      ["maps/old_town", "Old town"],
    ]);
    expect(records[0]).toMatchObject({ creator: "Ann Example", date: "2019-05-04", tags: ["sea", "boats", "1990.10"] });
    expect(text("1.json")).not.toMatch(/ocp:geo|OLYMPUS/);
    expect(records[1]).toMatchObject({
      location: "Texel",
      extensions: { "ocp:geo": { lat: 53, lon: 4.8 }, "doorplate:fields": { "Frame wood": "oak" } },
    });
    expect(problems.map(([code, file]) => [code, file])).toEqual([
      ["unreadable_file", "maps/old_town.png.json"],
      ["skipped_file", "notes.txt"],
    ]);
  });

  test("does not take in its own output, and is never the output", async () => {
    const site = desk({ "a.jpg": await jpeg() }, ".");
    await site.publish();
    expect(await site.publish()).toMatchObject({ items: 1, filesWritten: 0 });
    await expect(site.publish({ out: site.folder })).rejects.toThrow(/everything in it becomes public/);
  });
});
