import { isIP } from "node:net";
import { generate } from "selfsigned";

const options = { keyType: "ec", algorithm: "sha256" } as const;

export interface Authority {
  key: string;
  cert: string;
}

export async function createAuthority(): Promise<Authority> {
  const pem = await generate([{ name: "commonName", value: "doorplate test authority" }], {
    ...options,
    extensions: [
      { name: "basicConstraints", cA: true, critical: true },
      { name: "keyUsage", keyCertSign: true, critical: true },
    ],
  });
  return { key: pem.private, cert: pem.cert };
}

/** A server certificate for these names, wildcards and addresses; self-signed without an authority. */
export async function issueCertificate(names: string[], ca?: Authority, { expired = false } = {}) {
  const altNames = names.map((name) =>
    isIP(name) ? { type: 7 as const, ip: name } : { type: 2 as const, value: name },
  );
  const pem = await generate([{ name: "commonName", value: "doorplate test server" }], {
    ...options,
    ca,
    extensions: [{ name: "subjectAltName", altNames }],
    ...(expired && { notBeforeDate: new Date("2020-01-01"), notAfterDate: new Date("2021-01-01") }),
  });
  return { key: pem.private, cert: pem.cert };
}
