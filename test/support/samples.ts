export const now = new Date("2027-01-01T00:00:00Z");

export const contactLine = "Contact: https://example.org/report\n";
export const expiresLine = "Expires: 2027-06-01T00:00:00Z\n";

/** At `now`, its one finding is `not_signed`. */
export const goodSecurityTxt = contactLine + expiresLine;

/** The codes of a report's findings, but for the one that nearly every sample has. */
export const codesOf = (document: { findings: { code: string }[] } | undefined) =>
  document?.findings.map(({ code }) => code).filter((code) => code !== "not_signed");
