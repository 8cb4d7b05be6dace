import "../shared/styles.css";
import { render } from "preact";
import { Loading } from "../shared/states.tsx";

render(<Loading>Opening the collection…</Loading>, document.body);
