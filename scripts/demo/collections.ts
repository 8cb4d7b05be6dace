/** The demo's collections. Their places and makers are invented; the coordinates only put them on a map. */
import { Chance, nth } from "./pictures/chance.ts";
import { harbourPicture, lights } from "./pictures/harbour.ts";
import { blooms, plantPicture } from "./pictures/plant.ts";
import { glazes, motifs, tilePicture } from "./pictures/tile.ts";

type Place = [name: string, lat: number, lon: number];

export interface DemoCollection {
  id: string;
  domain: string;
  title: string;
  description: string;
  license: string;
  size: number;
  years: [number, number];
  places: Place[];
  creators: string[];
  types: string[];
  picture(index: number): string;
  describe(index: number, place: string): { title: string; description: string; tags: string[] };
}

const plants = [
  "Marsh Star",
  "Dune Aster",
  "Cliff Daisy",
  "Fen Poppy",
  "Heath Crown",
  "Tide Bell",
  "Moor Lantern",
  "Brook Wheel",
];

export const demoCollections: DemoCollection[] = [
  {
    id: "harbour-views",
    domain: "harbour-museum.example",
    title: "Harbour views",
    description: "Colour prints of northern harbours and their boats, in every light.",
    license: "CC0-1.0",
    size: 42,
    years: [1820, 1935],
    places: [
      ["Gullhaven", 53.2, 5.4],
      ["Saltmere", 52.9, 1.3],
      ["Skarvøy", 60.4, 5.1],
      ["Port Brume", 48.4, -4.5],
      ["Herring Sound", 57.7, -3.3],
      ["Måsvik", 57.7, 11.7],
    ],
    creators: ["Gullhaven Print Room", "The Tideline Press", "Atelier du Phare"],
    types: ["print", "print", "poster", "postcard"],
    picture: harbourPicture,
    describe: (index, place) => ({
      title: `${index % 3 === 0 ? "The lighthouse of " : ""}${place} ${nth(lights, index).name}`,
      description: `Sailing boats off ${place} ${nth(lights, index).name}, with the harbour's hills behind them.`,
      tags: ["harbour", "boats", ...(index % 3 === 0 ? ["lighthouse"] : [])],
    }),
  },
  {
    id: "herbarium",
    domain: "botanic-garden.example",
    title: "Plates from the herbarium",
    description: "Wild flowers that never grew, drawn from root to bloom.",
    license: "CC-BY-4.0",
    size: 30,
    years: [1760, 1890],
    places: [
      ["Fernhollow", 51.1, -3.6],
      ["Val Fiorita", 46.3, 11.2],
      ["Serra Azul", 40.3, -7.6],
      ["Cape Heather", -33.9, 18.9],
      ["Lago Niebla", -41.1, -72.6],
      ["Mossy Tarn", -42.7, 146.6],
      ["Cedar Reach", 48.6, -123.9],
    ],
    creators: ["Garden Drawing Office", "The Fernhollow Survey"],
    types: ["drawing", "engraving"],
    picture: plantPicture,
    describe: (index, place) => ({
      title: `${nth(blooms, index).name} ${nth(plants, index)}`,
      description: `A flowering specimen with leaves and roots, gathered at ${place}.`,
      tags: ["botany", "flowers", nth(blooms, index).name.toLowerCase()],
    }),
  },
  {
    id: "tiles",
    domain: "museu-do-azulejo.example",
    title: "Glazed tiles",
    description: "Wall panels from kitchens, cafés and courtyards.",
    license: "CC-BY-SA-4.0",
    size: 24,
    years: [1620, 1910],
    places: [
      ["São Vidrado", 38.7, -9.1],
      ["Villa Añil", 37.4, -6],
      ["Porto Smalto", 40.7, 14.7],
      ["Kilnstede", 52, 4.4],
    ],
    creators: ["Olaria da Ribeira", "The Blue Kiln", "Fornace del Sole"],
    types: ["tile"],
    picture: tilePicture,
    describe: (index, place) => ({
      title: `${nth(motifs, index)} panel in ${nth(glazes, index).name}, ${place}`,
      description: `Nine tin-glazed tiles from a ${nth(["café", "kitchen", "courtyard", "stairwell"], index)} in ${place}.`,
      tags: ["ceramics", nth(motifs, index).toLowerCase(), nth(glazes, index).name],
    }),
  },
];

export const manifestUrlOf = ({ domain, id }: DemoCollection): string =>
  `https://${domain}/collections/${id}/collection.json`;

/** The picture at a path that `manifestOf` gave out. */
export function pictureAt(path: string): string | undefined {
  const [, id, index] = /^\/([a-z-]+)\/(\d{1,3})\.svg$/.exec(path) ?? [];
  return demoCollections.find((collection) => collection.id === id)?.picture(Number(index));
}

export function manifestOf(collection: DemoCollection, publisher: string, pictureOrigin: string): object {
  const { id, title, description, license, size, years } = collection;
  const chance = new Chance(size);
  const items = Array.from({ length: size }, (_, index) => {
    const [location, lat, lon] = nth(collection.places, index + Math.floor(index / 6));
    const year = chance.whole(...years);
    const url = `${pictureOrigin}/${id}/${index}.svg`;
    return {
      id: `${id}-${index + 1}`,
      ...collection.describe(index, location),
      type: nth(collection.types, index),
      creator: nth(collection.creators, index + (index >> 2)),
      date: nth([`${year}`, `${year}`, `c. ${year - (year % 5)}`, `${year}/${year + 4}`, `${year}-06-12`], index),
      location,
      lat: Number((lat + chance.between(-0.2, 0.2)).toFixed(3)),
      lon: Number((lon + chance.between(-0.2, 0.2)).toFixed(3)),
      license,
      thumbnailUrl: url,
      mediaUrl: url,
      media: { type: "image", url, thumbnailUrl: url, mimeType: "image/svg+xml" },
    };
  });
  const canonicalUrl = manifestUrlOf(collection);
  return { protocolVersion: "1.0", id, title, description, canonicalUrl, publisher, license, items };
}
