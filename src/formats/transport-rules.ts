import type { Severity } from "../findings/report.ts";
import type { RuleInfo } from "../findings/rule.ts";

export interface TransportSpec {
  /** Goes before each code, such as `ocd_`. */
  prefix: string;
  mediaType: "text/plain" | "application/json";
  /** The clause on where and how the file is served. */
  reference: string;
  /** How bad plain http, a bad certificate or a wrong media type is, by that clause. */
  severity: Severity;
  /** The format's own rule for a file that should be there and is not. */
  missing?: RuleInfo;
}

type TransportRuleName =
  | "unreachable"
  | "tooLarge"
  | "insecureScheme"
  | "invalidCertificate"
  | "noContentType"
  | "wrongMediaType"
  | "wrongCharset"
  | "redirectDowngrade"
  | "redirectElsewhere"
  | "deadLink"
  | "hiddenByRobots";

export interface TransportRules {
  mediaType: TransportSpec["mediaType"];
  sizeLimit: "textBytes" | "jsonBytes";
  rules: Record<TransportRuleName | "missing", RuleInfo>;
}

/** The rules on how a file is served are the same for every format, under that format's codes. */
export function transportRules({ prefix, mediaType, reference, severity, missing }: TransportSpec): TransportRules {
  const contentType = mediaType === "text/plain" ? "text/plain; charset=utf-8" : mediaType;
  const sendHeader = `Have the server send Content-Type: ${contentType}`;
  const rule = (code: string, level: Severity, summary: string, help: string, clause = reference): RuleInfo => ({
    code: prefix + code,
    severity: level,
    reference: clause,
    summary,
    help,
  });
  return {
    mediaType,
    sizeLimit: mediaType === "text/plain" ? "textBytes" : "jsonBytes",
    rules: {
      missing:
        missing ??
        rule(
          "missing",
          "error",
          "A folder that is checked for this format holds such a file.",
          "Name the folder that becomes the site's root.",
        ),
      unreachable: rule(
        "unreachable",
        "error",
        "The server answers with the file, or says that there is none.",
        "Check that the site is up and lets automated clients fetch this path, then try again.",
      ),
      tooLarge: rule(
        "too_large",
        "error",
        "The file is within the size limit.",
        "Check that this is the right file.",
        "doorplate's limits",
      ),
      insecureScheme: rule(
        "invalid_uri_scheme",
        severity,
        "The file is served over https.",
        "Serve the file over https.",
      ),
      invalidCertificate: rule(
        "invalid_cert",
        severity,
        "The server's TLS certificate is valid.",
        "Install a current certificate for this name, with its full chain. For a private authority, pass --cacert.",
      ),
      noContentType: rule("no_content_type", severity, "The response has a Content-Type header.", sendHeader),
      wrongMediaType: rule("invalid_media", severity, `The media type is ${mediaType}.`, sendHeader),
      wrongCharset: rule("invalid_charset", severity, "A charset in Content-Type is utf-8.", sendHeader),
      redirectDowngrade: rule(
        "redirect_downgrade",
        severity,
        "No redirect leads from https to http.",
        "Redirect to an https URL: anyone on the path can change what http delivers.",
      ),
      redirectElsewhere: rule(
        "redirect_other_host",
        "warning",
        "Redirects stay on the host that was asked.",
        "Make sure that the other host is yours: whoever runs it speaks for this domain.",
      ),
      deadLink: rule(
        "dead_link",
        "warning",
        "Links lead somewhere (checked with --online).",
        "Correct the link or remove it.",
        "RFC 9110 §15.5.5",
      ),
      hiddenByRobots: rule(
        "robots_disallowed",
        "note",
        "robots.txt lets crawlers read the file (checked with --online).",
        "Add an Allow line for this path to robots.txt.",
        "RFC 9309 §2.2.2",
      ),
    },
  };
}
