import type { JSX } from "preact";
import markUrl from "./mark.svg";

/** The doorplate mark: a brass plate with notched corners and two screws. It scales with the text beside it. */
export const Mark = (): JSX.Element => <img class="mark" src={markUrl} alt="" />;
