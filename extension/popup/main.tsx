import "../../web/common/styles.css";
import "./popup.css";
import { render } from "preact";
import { checksOnlyOnClick } from "../settings.ts";
import { siteOf } from "../site-report.ts";
import { Popup } from "./popup.tsx";

const [[tab], onlyOnClick] = await Promise.all([
  chrome.tabs.query({ active: true, currentWindow: true }),
  checksOnlyOnClick(),
]);
render(<Popup origin={siteOf(tab?.url)} onlyOnClick={onlyOnClick} />, document.body);
