export const manifest = (items: object[], rest = {}) => ({ id: "prints", title: "Harbour prints", items, ...rest });

// One item in each dialect, and one that is held back.
export const harbour = {
  "collection.json": manifest(
    [
      {
        id: "quay",
        title: "Café on the quay",
        creator: "Blake, Robert",
        date: "c.1830",
        thumbnailUrl: "a.svg",
        mediaUrl: "a.svg",
        detailUrl: "quay.json",
        lat: 52.37,
        lon: 4.9,
      },
      {
        id: "dock",
        title: "Dry dock",
        creator: "Blake, Robert",
        date: "1920/1925",
        media: { thumbnail: "a.svg", primary: "a.svg" },
        location: { name: "Hull", lat: 53.74, lon: -0.33 },
      },
      {
        id: "pier",
        title: "Pier",
        creator: "Ames, Jo",
        date: "1871",
        description: "Beside the quay.",
        media: { type: "image", url: "https://images.example/pier.jpg" },
        lat: 53.74,
        lon: -0.33,
      },
      { id: "draft", title: "Draft", include: false },
    ],
    { license: "CC0-1.0", publisher: "Example Museum" },
  ),
  "quay.json": {
    id: "quay",
    license: "CC-BY-4.0",
    attribution: "Gift of the port",
    extensions: { "museum:print": { plateSize: "20 × 30 cm" } },
  },
};

export const numbered = (from: number, amount: number) =>
  Array.from({ length: amount }, (_, index) => ({
    id: `n${from + index}`,
    title: `Sheet ${from + index}`,
    detailUrl: `n${from + index}.json`,
  }));

export function silence() {
  const wave = Buffer.alloc(44 + 8000, 128);
  wave.write("RIFF....WAVEfmt ");
  for (const [index, value] of [16, 0x10001, 8000, 8000, 0x80001].entries()) wave.writeUInt32LE(value, 16 + 4 * index);
  wave.write("data", 36);
  wave.writeUInt32LE(8000, 40);
  wave.writeUInt32LE(wave.length - 8, 4);
  return wave;
}

/** Runs in the page: half a second of a blank canvas, by the browser's own encoder. */
export async function recordFilm() {
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("2d")!;
  const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: "video/webm" });
  const parts: Blob[] = [];
  recorder.ondataavailable = ({ data }) => parts.push(data);
  recorder.start(50);
  while (new Blob(parts).size < 1000) {
    context.fillRect(Math.random() * 300, Math.random() * 150, 40, 40);
    await new Promise((resume) => setTimeout(resume, 30));
  }
  return [...new Uint8Array(await new Blob(parts).arrayBuffer())];
}
