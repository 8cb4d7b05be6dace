import { type LatLngTuple, type Layer, type Map as LeafletMap, layerGroup, polygon, svg } from "leaflet";
import { feature } from "topojson-client";
import countriesUrl from "world-atlas/countries-50m.json?url";

type Topology = Parameters<typeof feature>[0];

/** A ring that crosses the 180th meridian goes on past it, where it would otherwise cut across the whole map. */
function unbroken(ring: number[][]): LatLngTuple[] {
  let previous = ring[0]?.[0] ?? 0;
  const points = ring.map(([lon = 0, lat = 0]): LatLngTuple => {
    previous = lon + 360 * Math.round((previous - lon) / 360);
    return [lat, previous];
  });
  return points.some(([, lon]) => lon < -200) ? points.map(([lat, lon]) => [lat, lon + 360]) : points;
}

/** Coasts and borders from Natural Earth, for a map without tiles. They are drawn beneath any that do arrive. */
export async function outlineLayer(map: LeafletMap): Promise<Layer> {
  const topology: Topology = await (await fetch(countriesUrl)).json();
  const countries = feature(topology, topology.objects.countries ?? { type: "GeometryCollection", geometries: [] });
  map.createPane("outline").style.zIndex = "150";
  const style = { renderer: svg({ pane: "outline" }), className: "land", interactive: false };
  const shapes = ("features" in countries ? countries.features : []).flatMap(({ geometry, properties }) => {
    // It goes round the pole, which this projection cannot draw.
    if (properties?.name === "Antarctica") return [];
    if (geometry.type === "Polygon") return polygon(geometry.coordinates.map(unbroken), style);
    if (geometry.type !== "MultiPolygon") return [];
    return polygon(
      geometry.coordinates.map((rings) => rings.map(unbroken)),
      style,
    );
  });
  return layerGroup(shapes);
}
