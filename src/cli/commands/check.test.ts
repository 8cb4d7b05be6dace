import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { type RunOptions, runCli, startCli } from "../../../test/support/cli.ts";
import { tempFolder } from "../../../test/support/folder.ts";
import { codesOf, goodSecurityTxt as good } from "../../../test/support/samples.ts";
import { served } from "../../../test/support/served.ts";

const check = (args: string[], options?: RunOptions) =>
  runCli(["check", "--now", "2027-01-01T00:00:00Z", ...args], options);
const bad = `${good}Contact: a@example.org\n`;

test("shows the line with a caret, the remedy and the clause", async () => {
  const { code, stdout } = await check(["-", "--ignore", "not_signed"], { stdin: `${good}Policy:\t日本 x\n` });
  expect(code).toBe(1);
  expect(stdout).toContain(
    [
      "error[no_space]: The colon is not followed by a plain space.",
      "  --> <stdin>:3:7",
      " 3 | Policy: 日本 x",
      "   |       ^",
      "   = help: Write Policy: 日本 x",
      "   = see: RFC 9116 §4",
    ].join("\n"),
  );
  expect(stdout).toContain("   |         ^^^^^^\n");
});

test("exits with 0, 1 or 2, and keeps the order of the targets", async () => {
  const cwd = tempFolder({ "good.txt": good, "bad.txt": bad });
  expect((await check(["good.txt"], { cwd })).code).toBe(0);
  expect((await check(["good.txt", "--strict"], { cwd })).code).toBe(1);
  expect((await check(["bad.txt", "--ignore", "no_uri"], { cwd })).code).toBe(0);
  const all = await check(["bad.txt", "god.txt", "good.txt", "--json"], { cwd });
  expect(all.code).toBe(2);
  expect(all.json()).toMatchObject({
    version: 1,
    results: [{ valid: false }, { target: "god.txt", valid: false }, { valid: true }],
  });
  expect(all.stderr).toBe("doorplate: Cannot read god.txt: there is no such file or folder. Did you mean good.txt?\n");
});

test("a mistyped file name is not looked up as a domain", async () => {
  const web = await served({});
  const typos = ["securty.txt", "security.text", "public/security.txt", "./example.org", "SECURITY.md", "pubic"];
  const { stderr } = await check([...typos, ...web.flags], { cwd: tempFolder() });
  expect(stderr.match(/no such file/g)).toHaveLength(typos.length);
  expect(web.requests).toEqual([]);
});

test("takes a site as people type it", async () => {
  const web = await served({ "*": good });
  const typed = [
    "Example.ORG/",
    "example.org:8443",
    "bücher.example",
    "127.0.0.1",
    "::1",
    "http://example.org/news?id=1",
  ];
  const { results } = (await check([...typed, ...web.flags, "--only", "security.txt", "--json"])).json();
  const hosts = ["example.org", "example.org:8443", "xn--bcher-kva.example", "127.0.0.1", "[::1]", "example.org"];
  expect(results).toMatchObject(
    hosts.map((host) => ({ documents: [{ location: `https://${host}/.well-known/security.txt` }] })),
  );
  expect(results.flatMap(({ documents }) => codesOf(documents[0]))).toEqual([]);
});

test("an absent file is 1, and an unreachable one 2", async () => {
  const web = await served({ "https://down.example/.well-known/security.txt": 503 });
  expect((await check(["example.org", ...web.flags])).code).toBe(1);
  expect((await check(["down.example", ...web.flags])).code).toBe(2);
});

test("a local file causes no request without --online", async () => {
  const web = await served({});
  await check(["-", ...web.flags], { stdin: good });
  expect(web.requests).toEqual([]);
  expect((await check(["-", "--online", ...web.flags], { stdin: good })).stdout).toContain("dead_link");
});

test("a folder is checked as a site's root, and one with nothing in it is an error", async () => {
  const folder = tempFolder({ ".well-known/security.txt": good, "empty/index.html": "" });
  for (const target of [folder, join(folder, ".well-known")]) {
    const [{ documents }] = (await check([target, "--json"])).json().results;
    expect(documents).toMatchObject([{ location: join(folder, ".well-known", "security.txt"), status: "valid" }]);
  }
  expect(await check([join(folder, "empty")])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("nothing to check"),
  });
});

test.each(["pretty", "json", "sarif", "github"])(
  "a stranger's escape sequences never reach the terminal: %s",
  async (format) => {
    const stdin = `${good}Policy: \x1b]0;owned\x07\x9b2J\u202e\x7f\nX\x1b[2J: y\nPreferred-Languages: \x1b[31m\u202e\n`;
    const { stdout } = await check(["-", "--format", format], { stdin });
    expect(stdout).toMatch(/x1b|u001b/);
    expect(stdout.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cf}]/u);
  },
);

test.each([
  [["--as", "humans.txt"], "The formats are"],
  [["--now", "yesterday"], "2027-01-01T00:00:00Z"],
  [["--ignore", "not_singed"], "Did you mean not_signed?"],
  [["--connect-to", "nonsense"], "HOST1:PORT1:HOST2:PORT2"],
  [["--key", "security.txt"], "holds no OpenPGP key"],
  [["--limit", "size=1"], "textBytes"],
  [["--frobnicate"], "unknown option"],
])("%j is a usage error, without a stack trace", async (flags, words) => {
  const { code, stdout, stderr } = await check(["security.txt", ...flags], {
    cwd: tempFolder({ "security.txt": good }),
  });
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(words);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a closed pipe ends the output quietly", async () => {
  const cwd = tempFolder({ "security.txt": good + "stray\n".repeat(100) });
  const child = startCli(["check", ...Array(50).fill("security.txt")], { cwd });
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, "close")])).toEqual(["", [1, null]]);
});

test("SARIF and annotations name the file from the repository's root", async () => {
  const root = tempFolder({ ".git/HEAD": "", "site/a b,c/security.txt": `${good}Policy: http://example.org/100%25\n` });
  const run = (format: string) =>
    check(["a b,c/security.txt", "--format", format, "--ignore", "not_signed"], { cwd: join(root, "site") });
  const [{ tool, results }] = (await run("sarif")).json().runs;
  expect(tool.driver.rules[results[0].ruleIndex]).toMatchObject({
    id: "no_https",
    defaultConfiguration: { level: "error" },
  });
  expect(results[0].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: "site/a%20b%2Cc/security.txt" },
    region: { startLine: 3, startColumn: 9 },
  });
  expect((await run("github")).stdout).toBe(
    "::error file=site/a b%2Cc/security.txt,line=3,col=9,endColumn=13,title=no_https::Policy links to plain http.%0AWrite https://example.org/100%2525%0ASee RFC 9116 §2.5, §5.7\n" +
      "doorplate checked 1 file: 1 error.\n",
  );
});

test("explain prints a rule, and lists them", async () => {
  expect((await runCli(["explain", "no_uri"])).stdout).toContain("Contact: mailto:security@example.org");
  const codes = (await runCli(["explain", "--json"])).json().map(({ code }) => code);
  expect(new Set(codes).size).toBe(codes.length);
  const ofSectxt = `no_security_txt location invalid_uri_scheme invalid_cert no_content_type invalid_media invalid_charset utf8
    no_expire multi_expire invalid_expiry expired no_contact no_canonical_match multi_lang invalid_lang no_uri no_https prec_ws
    no_space empty_key empty_value invalid_line no_line_separators signed_format_issue data_after_sig no_csaf_file pgp_data_error
    pgp_error pgp_signature_error bom_in_file too_many_line_separators long_expiry no_encryption not_signed no_canonical
    multiple_csaf_fields unknown_field`;
  expect(codes).toEqual(expect.arrayContaining(ofSectxt.split(/\s+/)));
});

test("sectxt prints as the Python tool does", async () => {
  const cwd = tempFolder({ "security.txt": `${bad}Colour: red\n` });
  const sectxt = (...flags: string[]) => runCli(["sectxt", "security.txt", "--now", "2027-01-01", ...flags], { cwd });
  expect(await sectxt()).toMatchObject({ code: 1, stdout: expect.stringMatching(/^\[ERROR\] L3: no_uri : .+\n$/) });
  expect((await sectxt("--show-recommendations")).stdout).toContain("\n[REC] not_signed : ");
  expect((await sectxt("--json", "--show-notifications")).json()).toEqual([
    { code: "no_uri", message: expect.any(String), line: 3, tag: "ERROR" },
    { code: "unknown_field", message: expect.any(String), line: 4, tag: "NOTE" },
  ]);
  expect((await sectxt("--json", "--show-notifications", "--no-recommend-unknown-fields")).json()).toHaveLength(1);
  expect(await runCli(["sectxt", "--version"])).toMatchObject({ code: 0, stdout: expect.stringContaining("0.9.8") });
});
