import { DoorplateError } from "../findings/error.ts";

/** The question is at fault, as with a cursor that we did not give out. */
export class QueryError extends DoorplateError {}

/** The database is down or busy. Nothing was half done, and the same call may work later. */
export class StoreUnavailableError extends DoorplateError {}
