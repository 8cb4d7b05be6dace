import { iso31661 } from "iso-3166/1.js";

export const countryCodes: readonly string[] = iso31661.map(({ alpha2 }) => alpha2).sort();

export const isCountryCode = (value: string): boolean => countryCodes.includes(value);

/** What people write for a country, where ISO 3166 has something else. */
const everydayNames = new Map(
  Object.entries({ uk: "GB", "united kingdom": "GB", "great britain": "GB", "united states": "US", russia: "RU" }),
);

/** The alpha-2 code that a value stands for: `nl`, `NLD`, `528`, `The Netherlands`, `UK`. */
export function correctCountry(value: string): string | undefined {
  const typed = value.trim().toLowerCase().replace(/^the /, "");
  const matches = iso31661.filter(({ alpha2, alpha3, numeric, name }) =>
    [alpha2, alpha3, numeric, name, name.replace(/(?:,| \().*/, "")].some((known) => known.toLowerCase() === typed),
  );
  return matches.length === 1 ? matches[0]?.alpha2 : everydayNames.get(typed);
}
