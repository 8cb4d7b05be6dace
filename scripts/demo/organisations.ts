/** The demo's organisations, all invented. Each domain is its key and `.example`. */

type Flaw = "bare-address" | "no-expires" | "loose-date" | "misspelt" | "legacy-path" | "as-html";

export interface Security {
  /** Days from today; negative once expired. */
  expires: number;
  /** Which of the demo's keys signs it. */
  key?: 0 | 1;
  /** The mailbox, if not `security`. */
  mailbox?: string;
  flaw?: Flaw;
}

interface State {
  security?: Security;
  /** The server answers 500 to everything, or is not there at all. */
  down?: "failing" | "gone";
}

export interface Organisation extends State {
  name: string;
  country: string;
  /** With this, it publishes a descriptor. */
  about?: string;
  contributing?: "valid" | "incomplete";
  /** How it stood at the first crawl, if that was different. */
  earlier?: State;
  projects?: [name: string, description: string, license: string][];
  datasets?: [name: string, description: string, license: string][];
  standards?: [body: string, group: string, title: string][];
  /** The type of each claim, and the key of the organisation that it is about. */
  ties?: [type: string, target: string][];
}

// biome-ignore format: a table reads best with a row for each
export const organisations: Record<string, Organisation> = {
  "harbour-museum": {
    name: "Gullhaven Harbour Museum", country: "NL", security: { expires: 240, key: 0 }, contributing: "valid",
    earlier: { security: { expires: 12, key: 0, mailbox: "webmaster" } },
    about: "Ships, charts and prints of the northern coast, free for anyone to reuse.",
    projects: [["Tideline", "A timeline viewer for museum collections.", "MIT"], ["Chart Stitcher", "Joins scans of sea charts into one map.", "Apache-2.0"]],
    datasets: [["Ship arrivals, 1820–1935", "Every vessel in the harbour master's books.", "CC0-1.0"]],
    standards: [["Open Heritage Forum", "Collections", "Dates in catalogue records"]],
    ties: [["member_of", "heritage-network"], ["affiliated_with", "northmere-university"], ["contributes_to", "lantern-foundation"]],
  },
  "botanic-garden": {
    name: "Fernhollow Botanic Garden", country: "GB", security: { expires: 130 }, contributing: "valid",
    about: "A living collection and a herbarium, with its records in the open.",
    projects: [["Seedbank", "Keeps track of seeds, sowings and exchanges.", "GPL-3.0-or-later"]],
    datasets: [["First flowering dates", "When each bed came into bloom, year by year.", "CC-BY-4.0"]],
    ties: [["member_of", "heritage-network"], ["affiliated_with", "weather-institute"]],
  },
  "museu-do-azulejo": {
    name: "Museu do Azulejo de São Vidrado", country: "PT", security: { expires: 19 },
    about: "Three centuries of glazed tiles.", ties: [["member_of", "heritage-network"]],
  },
  "heritage-network": {
    name: "Open Heritage Network", country: "BE", security: { expires: 300, key: 1 }, contributing: "valid",
    about: "Museums, libraries and archives that publish their collections together.",
    projects: [["Crosswalk", "Maps catalogue fields from one standard to another.", "EUPL-1.2"]],
    standards: [["Open Heritage Forum", "Rights", "Rights statements for small museums"]],
    ties: [["supports", "harbour-museum"], ["supports", "botanic-garden"], ["supports", "city-library"], ["sponsors", "lantern-foundation"]],
  },
  "lantern-foundation": {
    name: "Lantern Software Foundation", country: "DE", security: { expires: 330, key: 1 }, contributing: "valid",
    earlier: { security: { expires: 330, key: 0 } },
    about: "A home for open source tools that public bodies rely on.",
    projects: [["Wick", "A small, strict HTTP cache.", "Apache-2.0"], ["Beacon", "Status pages that work when all else is down.", "MIT"], ["Ember", "Signs and verifies software releases.", "MPL-2.0"]],
    standards: [["Web Plumbing Council", "Caching", "Validators for generated content"]],
    ties: [["affiliated_with", "kestrel-cloud"], ["upstream_of", "quillworks"], ["affiliated_with", "heritage-network"], ["co_maintains", "national-cert"]],
  },
  "kestrel-cloud": {
    name: "Kestrel Cloud", country: "IE", security: { expires: 200, key: 0 }, contributing: "valid",
    about: "Hosting for people who read the manual.",
    projects: [["Hover", "Moves running containers between machines.", "Apache-2.0"], ["Talon", "Finds secrets in build logs.", "MIT"]],
    ties: [["sponsors", "lantern-foundation"], ["sponsors", "mapmakers-guild"], ["supports", "northmere-university"]],
  },
  "national-cert": {
    name: "Examplia National CERT", country: "FI", security: { expires: 170, key: 0 },
    about: "Coordinates the response to vulnerabilities across Examplia.",
    projects: [["Doorbell", "Sends vulnerability notices, and tracks the replies.", "AGPL-3.0-only"]],
    datasets: [["Security advisories", "Every advisory that we have issued.", "CC-BY-4.0"]],
    standards: [["Web Plumbing Council", "Disclosure", "Contact files for connected devices"]],
    ties: [["co_maintains", "lantern-foundation"], ["supports", "saltmere-council"], ["supports", "riverside-hospital"]],
  },
  "northmere-university": {
    name: "University of Northmere", country: "SE", security: { expires: 75 }, contributing: "valid",
    earlier: { security: { expires: 75, flaw: "bare-address" } },
    about: "Research and teaching by the sea.",
    projects: [["Driftwood", "Simulates currents in shallow harbours.", "BSD-3-Clause"], ["Marginalia", "Shared notes on scanned manuscripts.", "MIT"]],
    datasets: [["Seabird counts", "Nesting pairs on forty islands.", "CC-BY-4.0"], ["Coastal dialect recordings", "Interviews, with transcripts.", "CC-BY-SA-4.0"]],
    ties: [["affiliated_with", "harbour-museum"], ["affiliated_with", "weather-institute"], ["contributes_to", "mapmakers-guild"]],
  },
  "weather-institute": {
    name: "Institut Météo de Port Brume", country: "FR", security: { expires: 8 },
    about: "Forecasts, tides and a century of observations.",
    datasets: [["Tide gauge readings", "Water levels in the harbour, every ten minutes.", "CC0-1.0"], ["Fog days", "Visibility at the lighthouse since 1901.", "ODbL-1.0"]],
    ties: [["affiliated_with", "northmere-university"]],
  },
  "mapmakers-guild": {
    name: "The Mapmakers' Guild", country: "CH", security: { expires: 270 }, contributing: "valid", earlier: {},
    about: "Volunteers who map footpaths, ferries and everything between.",
    projects: [["Contour", "Draws hills that walkers can read.", "ISC"]],
    datasets: [["Footpaths and ferries", "A routable network, renewed every week.", "ODbL-1.0"]],
    ties: [["affiliated_with", "kestrel-cloud"], ["upstream_of", "coastal-rail"]],
  },
  quillworks: {
    name: "Quillworks", country: "CA", security: { expires: -4 }, contributing: "incomplete",
    about: "Writing tools for newsrooms.", projects: [["Inkwell", "An editor that works offline.", "MIT"]],
    ties: [["downstream_of", "lantern-foundation"], ["sponsors", "daily-ledger"]],
  },
  "saltmere-council": {
    name: "Saltmere Town Council", country: "GB", security: { expires: 100, flaw: "bare-address" }, contributing: "valid",
    about: "Local services and open data for Saltmere.",
    datasets: [["Street trees", "Species, age and place of each tree.", "CC-BY-4.0"], ["Council spending", "Every payment, month by month.", "CC0-1.0"]],
    ties: [["supports", "city-library"], ["contributes_to", "mapmakers-guild"]],
  },
  "city-library": {
    name: "Måsvik City Library", country: "SE", security: { expires: 150 }, down: "failing", earlier: { security: { expires: 150 } },
    about: "Books, maps and local history.", ties: [["member_of", "heritage-network"]],
  },
  "coastal-rail": { name: "Coastal Rail", country: "DK", security: { expires: 45 }, contributing: "valid" },
  "riverside-hospital": { name: "Riverside Hospital", country: "US", security: { expires: -210 } },
  "daily-ledger": { name: "The Daily Ledger", country: "US", security: { expires: 110, mailbox: "infosec" }, earlier: { security: { expires: 110 } } },
  "copperpot-bank": { name: "Copperpot Bank", country: "LU", security: { expires: 350, key: 1 } },
  "brightwater-energy": { name: "Brightwater Energy", country: "NO", security: { expires: 26 } },
  "pinecone-games": { name: "Pinecone Games", country: "JP", security: { expires: 140, flaw: "no-expires" }, contributing: "valid" },
  "tin-robot-toys": { name: "Tin Robot Toys", country: "CZ", security: { expires: 60, flaw: "loose-date" } },
  "paper-plane-air": { name: "Paper Plane Air", country: "NZ", security: { expires: -45 } },
  "orchard-insurance": { name: "Orchard Insurance", country: "AU", security: { expires: 185, flaw: "misspelt" } },
  "blue-kettle-hotels": { name: "Blue Kettle Hotels", country: "AT", security: { expires: 215, flaw: "legacy-path" } },
  "moth-telecom": { name: "Moth Telecom", country: "ES", security: { expires: 95, flaw: "as-html" } },
  "acorn-schools": { name: "Acorn Schools", country: "IE", security: { expires: -400, flaw: "bare-address" } },
  "thimble-payments": { name: "Thimble Payments", country: "EE", security: { expires: 290 }, contributing: "valid" },
  "snowline-outfitters": { name: "Snowline Outfitters", country: "IS", security: { expires: 55, flaw: "no-expires" } },
  "juniper-pharmacy": { name: "Juniper Pharmacy", country: "PL", security: { expires: 160 } },
  "foghorn-radio": { name: "Foghorn Radio", country: "GB", security: { expires: 82 }, contributing: "incomplete" },
  "marble-run-logistics": { name: "Marble Run Logistics", country: "IT", earlier: { security: { expires: 120 } } },
  "corner-bakery": { name: "The Corner Bakery", country: "FR" },
  "puddle-swim-club": { name: "Puddle Swim Club", country: "NL" },
  "velvet-theatre": { name: "The Velvet Theatre", country: "HU", contributing: "valid" },
  "two-oars-rowing": { name: "Two Oars Rowing", country: "GB" },
  "old-mill-brewery": { name: "Old Mill Brewery", country: "BE", down: "failing" },
  "vanished-ventures": { name: "Vanished Ventures", country: "US", down: "gone" },
};
