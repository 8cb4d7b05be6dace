import "leaflet/dist/leaflet.css";
import { type Map as LeafletMap, type MapOptions, map } from "leaflet";

/** A Leaflet map without Leaflet's controls, which follows its element's size and the wish for less motion. */
export function createLeafletMap(element: HTMLElement, options: MapOptions): LeafletMap {
  const isAnimated = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  const created = map(element, {
    zoomControl: false,
    attributionControl: false,
    trackResize: false,
    // Leaflet's zoom animation ends on a timer, which throws if the map has been removed meanwhile.
    zoomAnimation: false,
    fadeAnimation: isAnimated,
    inertia: isAnimated,
    ...options,
  });
  const observer = new ResizeObserver(() => created.invalidateSize());
  observer.observe(element);
  return created.on("unload", () => observer.disconnect());
}
