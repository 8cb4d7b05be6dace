import type { Severity } from "../../../findings/report.ts";
import type { RuleInfo } from "../../../findings/rule.ts";
import { transportRules } from "../../transport-rules.ts";
import { clauses } from "./rule.ts";

export const transport = transportRules({
  prefix: "ocp_",
  mediaType: "application/json",
  reference: clauses.discovery,
  severity: "warning",
});

const info = (code: string, severity: Severity, reference: string, summary: string, help: string): RuleInfo => ({
  code,
  severity,
  reference,
  summary,
  help,
});

/** Rules on how a site's files fit together, raised by whoever follows them. */
export const followingRules = {
  missingManifest: info(
    "ocp_missing_manifest",
    "error",
    clauses.discovery,
    "Each listed or linked collection is there.",
    "Publish the manifest, correct the URL, or remove the entry.",
  ),
  missingPage: info(
    "ocp_missing_page",
    "error",
    clauses.capabilities,
    "Each page that is named is there.",
    "Publish the page. On the last one, leave nextPageUrl out.",
  ),
  missingRecord: info(
    "ocp_missing_record",
    "error",
    clauses.items,
    "Each item's record is there.",
    "Publish the record, or correct the URL.",
  ),
  missingThumbnail: info(
    "ocp_missing_thumbnail",
    "error",
    clauses.items,
    "Each item's thumbnail is there.",
    "Publish the thumbnail, or correct the URL.",
  ),
  missingMedia: info(
    "ocp_missing_media",
    "error",
    clauses.items,
    "Each item's media files are there.",
    "Publish the file, or correct the URL.",
  ),
  wrongKind: info(
    "ocp_wrong_kind",
    "error",
    clauses.core,
    "A link leads to the kind of document that it promises: a manifest, a page or a record.",
    "Correct the URL.",
  ),
  fileUnreachable: info(
    "ocp_file_unreachable",
    "warning",
    clauses.items,
    "The server of a record, thumbnail or media file answers with it, or says that there is none.",
    "Open it in a browser to see whether it works.",
  ),
  pageLoop: info(
    "ocp_page_loop",
    "error",
    clauses.capabilities,
    "A collection's pages come to an end.",
    "On the last page, leave nextPageUrl out or make it null.",
  ),
  idMismatch: info(
    "ocp_id_mismatch",
    "warning",
    clauses.identity,
    "An entry has its manifest's id, and a record has its summary's.",
    "Use one id in both places.",
  ),
  canonicalMismatch: info(
    "ocp_canonical_mismatch",
    "warning",
    clauses.identity,
    "An entry has its manifest's canonical URL, and two collections never share one.",
    "Use one canonical URL for one collection.",
  ),
  mirror: info(
    "ocp_mirror",
    "note",
    clauses.identity,
    "Manifests with one canonical URL are one collection, which is counted once.",
    "Nothing need change, as long as the mirror is kept current.",
  ),
  linkCycle: info(
    "ocp_link_cycle",
    "note",
    clauses.linked,
    "No collection leads back to itself.",
    "Remove the link, unless it is meant: a careless reader would go round for ever.",
  ),
  tooFar: info(
    "ocp_limit_reached",
    "warning",
    clauses.limits,
    "Collections and their pages are within the limits on how many are followed, and how deep.",
    "Check the rest by their own URLs.",
  ),
  notChecked: info(
    "ocp_not_checked",
    "note",
    clauses.limits,
    "The report says which files were left unchecked: on a live site all but a sample, and in a folder those on the web.",
    "--all-items checks every item, and --online lets a folder's check use the network.",
  ),
  noCors: info(
    "ocp_no_cors",
    "warning",
    `${clauses.browser}, Fetch Standard (CORS protocol)`,
    "Each JSON file is served with Access-Control-Allow-Origin, so that viewers on other sites can read it.",
    "Have the server send Access-Control-Allow-Origin: *",
  ),
  noDiscovery: info(
    "ocp_no_discovery",
    "note",
    clauses.discovery,
    "A site with a host index also has /.well-known/collections.json.",
    "Publish a discovery file there: it is where indexers look.",
  ),
};
