import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, type Page, test } from "@playwright/test";
import postgres from "postgres";
import { Lifetime } from "@/cli/lifetime";
import { freePort } from "@/cli/ports";
import { runningPostgres, startPostgres } from "@/cli/postgres/server";
import { type Install, signInAs, startEmptyInstall } from "./support/empty-install";
import { listening, scratchDir } from "./support/process";
import { localCertificate, startRelay } from "./support/relay";
import { button, fact, field, header, openDialog, reviewRefund } from "./support/steps";

test.describe.configure({ mode: "serial" });

let dir: string;
let port: number;
let relays = [];
let install: Install;
let page: Page;
/** While `released` is set, the provider acts on each request, and its answer waits. */
const provider = { released: null, waiting: 0 };

test.beforeAll(async ({ browser }) => {
  dir = scratchDir();
  port = await freePort();
  const [sandboxPort, tls] = [await freePort(), await localCertificate()];
  writeFileSync(join(dir, "ca.pem"), tls.cert);
  async function beforeAnswer() {
    if (provider.released) provider.waiting += 1;
    await provider.released;
  }
  relays = [await startRelay(port, { tls }), await startRelay(sandboxPort, { beforeAnswer })];
  install = await startEmptyInstall(browser, {
    port,
    sandboxPort,
    env: { PAYDESK_URL: relays[0].url, STITCH_API_URL: relays[1].url },
    sandboxEnv: { NODE_EXTRA_CA_CERTS: join(dir, "ca.pem") },
  });
  page = await install.visitor();
});

test.afterAll(async () => {
  await install?.stop();
  for (const relay of relays) relay.stop();
  rmSync(dir, { recursive: true, force: true });
});

async function query(url: string, text: string) {
  const sql = postgres(url, { max: 1 });
  return [...(await sql.unsafe(text).finally(() => sql.end()))];
}

test("behind a TLS proxy, people sign in and act, webhooks arrive, and pages stay live", async () => {
  await page.goto(install.setupLink());
  await signInAs(page, "Owner");
  await page.getByLabel("Organization name").fill("Behind a Proxy (sample)");
  await button(page, "Create organization").click();
  await expect(page.getByRole("region", { name: "Get started" })).toBeVisible();
  expect(page.url()).toMatch(/^https:/);

  const cookies = (await page.context().cookies()).filter(({ domain }) => domain === "localhost");
  expect(cookies.filter(({ name }) => /^__Host-.*session/.test(name))).toMatchObject([{ httpOnly: true }]);
  expect(cookies.filter(({ secure }) => !secure)).toEqual([]);

  await page.goto("/settings/connections");
  await install.connectStitch(page);
  await page.goto("/transactions");
  await openDialog(page, "New payment link");
  await field(page, "Amount").fill("100");
  await field(page, "Reference").fill("PROXIED");
  await button(page, "Create link").click();
  await expect(header(page)).toContainText("Pending");
  const url = await page.getByLabel("Link to pay").inputValue();
  expect(new URL(url).origin).toBe(install.url);

  // Nothing reloads the page, so only the event stream can bring this.
  await install.control("pay", { url });
  await expect(fact(page, "Funds")).toHaveText("Arrived");
  const database = await runningPostgres(install.dataDir);
  await expect.poll(() => query(database, "select id from webhooks where outcome <> 'received'")).not.toEqual([]);
  expect(install.errors()).toEqual([]);
});

test("a stop finishes requests and records a send, and no stream or idle connection holds it up", async () => {
  // Only the answer to the send can now tell Paydesk of the refund.
  await install.control("faults", { dropWebhooks: 1 });
  await reviewRefund(page, "40");
  let release: () => void;
  provider.released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await button(page, "Send refund").click();
  await expect.poll(() => install.movements({ kind: "refund" })).toHaveLength(1);
  await expect.poll(() => provider.waiting).toBeGreaterThan(0);

  const idle = connect(port, "127.0.0.1").on("error", () => {});
  const upload = request(`http://127.0.0.1:${port}/api/oauth/token`, {
    method: "POST",
    headers: { "content-type": "application/x-www-form-urlencoded", expect: "100-continue" },
  });
  const answered = once(upload, "response");
  await once(upload, "continue");
  upload.write("grant_type=client_credentials");

  const stopped = install.run().stop();
  await expect.poll(() => listening(`http://127.0.0.1:${port}`)).toBe(false);
  await expect.poll(() => idle.resume().closed).toBe(true);
  upload.end("&client_id=nobody&client_secret=none");
  const [answer] = await answered;
  expect([answer.resume().statusCode, answer.headers.connection]).toEqual([401, "close"]);

  release();
  expect(await stopped).toBe(0);
  expect(install.run().output()).not.toContain("did not stop in time");

  const life = new Lifetime();
  const sent = await query(
    await startPostgres(life, install.dataDir),
    `select i.state, i.attempts, i.uncertain_at, r.provider_id is not null as known
      from refunds r join instructions i on i.subject_id = r.id`,
  ).finally(() => life.close());
  expect(sent).toEqual([{ state: "done", attempts: 1, uncertain_at: null, known: true }]);
  expect(install.errors()).toEqual([]);
});
