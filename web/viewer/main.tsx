import "../common/styles.css";
import { render } from "preact";
import { CollectionViewer } from "./collection-viewer.tsx";

const root = document.getElementById("viewer") as HTMLElement;
const { tileUrl, tileAttribution } = root.dataset;
root.replaceChildren();
render(<CollectionViewer url="collection.json" tileUrl={tileUrl} tileAttribution={tileAttribution} />, root);
