import * as openpgp from "openpgp";

/** Lines with how often, out of 100 files, each turns up on the web: faults included. */
const lines: [share: number, line: (host: string) => string][] = [
  [55, () => "# If you have found a security problem, please tell us as described here."],
  [45, (host) => `Contact: mailto:security@${host}`],
  [13, (host) => `Contact: security@${host}`],
  [45, (host) => `Contact: https://${host}/report-a-vulnerability`],
  [27, (host) => `Encryption: https://${host}/keys/security.asc`],
  [53, () => "Preferred-Languages: en"],
  [42, (host) => `Canonical: https://${host}/.well-known/security.txt`],
  [30, () => "\n# Our policy, and those who have helped us"],
  [44, (host) => `Policy: https://${host}/legal/vulnerability-disclosure-policy`],
  [14, (host) => `Acknowledgments: https://${host}/thanks`],
  [8, (host) => `Acknowledgements: https://${host}/thanks`],
  [19, (host) => `Hiring: https://${host}/careers`],
  [6, () => "We take security seriously"],
  [6, () => "Policy:"],
];

const expiries = ["2024-06-30T14:00:00.000Z", "2026-09-30T14:00:00Z", "2030-01-01T00:00:00+10:00", undefined];

/** A stand-in for a corpus of real files, the same at every run but for its signatures. */
export async function madeUpSecurityTxts(amount: number): Promise<Uint8Array[]> {
  const { privateKey } = await openpgp.generateKey({ userIDs: { name: "Benchmark" }, format: "object" });
  let seed = 9116;
  const chance = (share: number): boolean => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % 100 < share;
  };
  const files: Uint8Array[] = [];
  for (let index = 0; index < amount; index++) {
    const expires = chance(2) ? "Mon, 15 Jul 2024 16:41:38 -0700" : expiries[index % expiries.length];
    const chosen = lines.flatMap(([share, line]) => (chance(share) ? line(`www.site-${index}.example`) : []));
    let text = [...chosen, ...(expires ? [`Expires: ${expires}`] : [])].join(chance(22) ? "\r\n" : "\n");
    if (chance(6))
      text = await openpgp.sign({ message: await openpgp.createCleartextMessage({ text }), signingKeys: privateKey });
    else if (chance(64)) text += "\n";
    files.push(new TextEncoder().encode(text));
  }
  return files;
}
