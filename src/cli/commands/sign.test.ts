import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { runCli } from "../../../test/support/cli.ts";
import { tempFolder } from "../../../test/support/folder.ts";
import { createGpg } from "../../../test/support/gpg.ts";
import { keySigner } from "../../formats/security-txt/key-signer.ts";
import { signFile } from "../../project/sign-file.ts";

const gpg = createGpg();
const canonical = "Canonical: https://example.org/.well-known/security.txt\n";
const text = `# Sécurité — 安全
Contact: mailto:security@example.org
${canonical}Expires: ${new Date(Date.now() + 90 * 86_400_000).toISOString()}
`;
const lock = ["--passphrase", "sésame"];
let id = "";
let secretKey: Uint8Array;
beforeAll(() => {
  // By default the agent takes seconds to find how slow a passphrase may be.
  writeFileSync(join(gpg.home, "gpg-agent.conf"), "s2k-count 65536\n");
  id = gpg.newKey("site", { extra: lock });
  secretKey = gpg.run([...lock, "--armor", "--export-secret-keys", id]);
});
afterAll(() => gpg.close());

test("with a locked key file, it signs, publishes the key and adds Encryption", async () => {
  const path = "site/.well-known/security.txt";
  const cwd = tempFolder({ [path]: text, "secret.asc": secretKey });
  const args = ["sign", path, "--key", "secret.asc", "--publish-key"];
  expect(await runCli(args, { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("DOORPLATE_PASSPHRASE"),
  });
  const { code, stdout } = await runCli(args, { cwd, env: { DOORPLATE_PASSPHRASE: "sésame" } });
  expect([code, stdout]).toEqual([0, expect.stringContaining("verified")]);
  const signed = readFileSync(join(cwd, path), "utf8");
  expect(gpg.verifies(signed)).toBe(true);
  expect(signed).toContain("security@example.org\nEncryption: https://example.org/pgp-key.txt\n");
  expect(readFileSync(join(cwd, "site/pgp-key.txt"), "utf8")).toMatch(/^-----BEGIN PGP PUBLIC KEY BLOCK/);
});

test("with no key named, it signs standard input with gpg's only key", async () => {
  const env = { GNUPGHOME: gpg.home, DOORPLATE_PASSPHRASE: "sésame" };
  const { code, stdout } = await runCli(["sign", "-"], { env, stdin: text });
  expect([code, gpg.verifies(stdout)]).toEqual([0, true]);
});

test("it replaces a broken signature, keeps CRLF, and leaves alone what it cannot sign", async () => {
  const signer = await keySigner(secretKey, { passphrase: "sésame" });
  const files = {
    "edited.txt": gpg.sign(id, text, lock).toString().replace("security@", "other@").replaceAll("\n", "\r\n"),
    "faulty.txt": text.replace("mailto:", ""),
    "nowhere.txt": text.replace(canonical, ""),
  };
  const folder = tempFolder(files);
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  for (const _ of ["once", "again"]) await signFile(join(folder, "edited.txt"), { signer, publishKey: "/keys/a.asc" });
  expect(gpg.verifies(read("edited.txt"))).toBe(true);
  expect(read("edited.txt").match(/BEGIN PGP SIGNED|Encryption|[^\r]\n/g)).toEqual(["BEGIN PGP SIGNED", "Encryption"]);

  expect((await signFile(join(folder, "faulty.txt"), { signer })).text).toBeUndefined();
  await expect(signFile(join(folder, "nowhere.txt"), { signer, publishKey: true })).rejects.toThrow("Canonical");
  await expect(signFile(join(folder, "edited.txt"), { signer, publishKey: "/faulty.txt" })).rejects.toThrow(
    "other than",
  );
  expect([read("faulty.txt"), read("nowhere.txt")]).toEqual([files["faulty.txt"], files["nowhere.txt"]]);
});
