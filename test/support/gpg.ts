import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The real GnuPG with an empty keyring of its own. */
export function createGpg() {
  const home = mkdtempSync(join(tmpdir(), "gpg-"));
  const base = ["--homedir", home, "--batch", "--quiet", "--pinentry-mode", "loopback", "--passphrase", ""];
  const run = (args: string[], input?: string | Uint8Array) =>
    execFileSync("gpg", [...base, ...args], { input, stdio: "pipe" });
  return {
    home,
    run,
    /** Returns the new key's fingerprint. `extra` goes before the command. */
    newKey(name: string, { algorithm = "ed25519", expires = "never", usage = "sign", extra = [] as string[] } = {}) {
      run([...extra, "--quick-generate-key", `${name} <${name}@example.org>`, algorithm, usage, expires]);
      return /^fpr:+(\w+)/m.exec(run(["--with-colons", "--list-keys", `<${name}@example.org>`]).toString())![1]!;
    },
    publicKey: (id: string) => run(["--armor", "--export", id]).toString(),
    sign: (id: string, text: string | Uint8Array, extra: string[] = []) =>
      run([...extra, "--local-user", id, "--clearsign"], text),
    verifies: (signed: string | Uint8Array) => spawnSync("gpg", [...base, "--verify"], { input: signed }).status === 0,
    revoke(id: string) {
      run(["--import"], readFileSync(join(home, "openpgp-revocs.d", `${id}.rev`), "utf8").replace(/^:-----/m, "-----"));
    },
    close() {
      spawnSync("gpgconf", ["--homedir", home, "--kill", "all"]);
      rmSync(home, { recursive: true, force: true });
    },
  };
}
