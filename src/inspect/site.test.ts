import { expect, test } from "vitest";
import { served } from "../../test/support/served.ts";
import { checkSite } from "../node.ts";

test("checks a site over one TLS connection", async () => {
  const web = await served({
    "https://example.org/.well-known/security.txt":
      "Contact: https://example.org/report\nExpires: 2027-06-01T00:00:00Z\n",
  });
  const report = await checkSite("example.org", { ...web.network, now: new Date("2027-01-01") });
  expect(report.documents[0]?.findings.map(({ code }) => code)).toEqual(["not_signed"]);
  expect(web.counts.handshakes).toBe(1);
});
