/**
 * A mistake in what the caller gave us, or a job that cannot be done. Its message is fit to show as it is.
 *
 * @example
 * try { await checkSite("not a domain"); } catch (error) { if (error instanceof DoorplateError) console.log(error.message); }
 */
export class DoorplateError extends Error {
  override readonly name: string = "DoorplateError";
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The `code` that Node and its libraries put on their errors. */
export function codeOf(error: unknown): string | undefined {
  return typeof error === "object" && error !== null && "code" in error ? String(error.code) : undefined;
}
