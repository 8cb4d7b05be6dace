import type { JSX } from "preact";
import type { Route } from "../route.ts";
export const OpenByUrl = (): JSX.Element => <p />;
export const OpenCollection = (_: { route: Route }): JSX.Element => <p />;
