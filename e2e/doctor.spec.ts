import { once } from "node:events";
import { createServer } from "node:http";
import { demo, expect, test } from "./support/fixtures";
import { paydesk } from "./support/process";

test("the doctor examines the running demo through its sandbox, whatever the environment names", async () => {
  const asked = [];
  const elsewhere = createServer((request, response) => response.end(String(asked.push(request.url))));
  await once(elsewhere.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${elsewhere.address().port}`;
  const names = ["STITCH_API_URL", "STITCH_AUTH_URL", "STITCH_TERMINALS_URL", "SOFTYCOMP_TEST_URL", "OIDC_ISSUER"];

  const run = paydesk(["doctor", "--json"], {
    ...Object.fromEntries(names.map((name) => [name, url])),
    PAYDESK_DATA_DIR: demo().dataDir,
  });
  await run.ready.finally(() => elsewhere.close());

  // Other tests add connections to the demo, and break some. The sample's two come first.
  const findings = JSON.parse(run.output())
    .sections.slice(0, 4)
    .flatMap((section) => section.findings);
  const subjects = (status) => findings.filter((finding) => finding.status === status).map(({ subject }) => subject);
  expect(subjects("failed")).toEqual([]);
  expect(subjects("ok")).toEqual(
    expect.arrayContaining([
      "Sign-in",
      "Email",
      "Keys",
      "Worker",
      "Ledger",
      "Web app",
      "Schema",
      "DebiCheck files",
      "Debit orders",
    ]),
  );
  expect(asked).toEqual([]);
});
