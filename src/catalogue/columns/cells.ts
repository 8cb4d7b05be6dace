/** The values of a cell. A comma divides nothing: "Blake, Robert" is one name. */
export function splitValues(cell: string): string[] {
  if (!cell.includes(";") && !cell.includes("|")) return cell === "" ? [] : [cell];
  return cell
    .split(/[;|]/)
    .map((value) => value.trim())
    .filter(Boolean);
}

const yes = /^(?:y|yes|true|1|x|ja|j|waar|wahr|oui|vrai|s[ií]|verdadero|public|✓)$/i;
const no = /^(?:n|no|false|0|nee|onwaar|nein|falsch|non|faux|falso|private|draft)$/i;

export const yesOrNo = (cell: string): boolean | undefined =>
  yes.test(cell) ? true : no.test(cell) ? false : undefined;

export const isNumber = (cell: string): boolean => /^[+-]?\d+(?:[.,]\d+)?$/.test(cell);
