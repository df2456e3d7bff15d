import { once } from "node:events";
import { serve } from "@hono/node-server";
import { eq } from "drizzle-orm";
import { buildSchema, graphql, printSchema } from "graphql";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { invoices, tenders } from "@/db/schema/invoices";
import { sftpAccounts } from "@/db/schema/runs";
import { seal } from "@/lib/base/crypto/seal";
import { saveSftp } from "@/lib/billing/runs/save-sftp";
import { holdAfterRestore } from "@/lib/operations/recovery/outside";
import { updateRow } from "@/lib/platform/rows";
import { CLIENT_SCOPES } from "@/lib/providers/stitch/client";
import { buildEdition } from "@/sandbox/stitch/schema";
import { newDebtor } from "@/test/debtor";
import { refusal } from "@/test/intercept";
import { newMerchant } from "@/test/merchant";
import { newSoftyMerchant } from "@/test/softycomp";
import { sandbox, withStack } from "@/test/stack";
import { checkConnection } from "./connections";
import { checkLedger } from "./ledger";

process.env.PAYDESK_ALLOWED_NETWORKS = "127.0.0.1/32";
withStack({ worker: false });

const SDL = printSchema(buildEdition("reference"));

// Stitch's API is a server of this file's own. It passes a request on to the sandbox unless `stitch` answers it.
let stitch: ((query: string, headers) => unknown) | undefined;
let relay: ReturnType<typeof serve>;
beforeAll(async () => {
  async function answer(request) {
    const { query, variables } = await request.json();
    const headers = { authorization: request.headers.get("authorization"), "content-type": "application/json" };
    const own = await stitch?.(query, headers);
    if (own) return Response.json(own);
    const real = await fetch(`${sandbox.url}/graphql`, {
      method: "POST",
      headers,
      body: JSON.stringify({ query, variables }),
    });
    return Response.json(await real.json());
  }
  relay = serve({ fetch: answer, port: 0, hostname: "127.0.0.1", overrideGlobalObjects: false });
  await once(relay, "listening");
  process.env.STITCH_API_URL = `http://127.0.0.1:${relay.address().port}`;
});
afterEach(() => {
  stitch = undefined;
});
afterAll(() => relay.close());

/** Stitch says that its schema is the reference's with these replacements. */
function schemaWith(...replacements) {
  const text = replacements.reduce((sdl, [from, to]) => {
    expect(sdl).toMatch(from);
    return sdl.replace(from, to);
  }, SDL);
  const schema = buildSchema(text);
  stitch = (source) => source.includes("__schema") && graphql({ schema, source });
}

const rowOf = async (id) => (await db().select().from(connections).where(eq(connections.id, id)))[0];
const examine = async (id) => checkConnection(await rowOf(id));
const having = (findings, ...statuses) => findings.filter(({ status }) => statuses.includes(status));
const faults = (findings) => having(findings, "failed", "warning").map(({ status, subject }) => `${status} ${subject}`);
const about = (findings, subject) => findings.find((finding) => finding.subject === subject);

let merchant: Awaited<ReturnType<typeof newMerchant>>;
const findings = () => examine(merchant.connection.id);
beforeEach(async () => {
  merchant = await newMerchant();
});

test("a sound connection passes, and no mutation or bank verification is sent", async () => {
  const sent = [];
  stitch = (query) => void sent.push(query);
  const found = await findings();
  expect(faults(found)).toEqual([]);
  expect(having(found, "ok").map(({ subject }) => subject)).toEqual([
    "Credentials",
    "Schema",
    "Look-ups",
    "Float",
    "Webhook",
  ]);
  expect(about(found, "Float").message).toMatch(/R\s250\s000\.00/);
  expect(sent.length).toBeGreaterThan(5);
  expect(sent.filter((query) => /^mutation|verifyBankAccount/m.test(query))).toEqual([]);
});

test("rejected credentials are told from an outage, and neither touches the connection's health", async () => {
  const before = await rowOf(merchant.connection.id);
  await sandbox.control("faults", { serverErrors: 1 });
  const down = await findings();
  expect(faults(down)).toEqual(["failed Credentials"]);
  expect(down[0].message).toContain("the credentials may well be right");
  expect(having(down, "ok")).toEqual([]);

  await sandbox.control("faults");
  await sandbox.control("clients", { id: merchant.client.id, secret: "another" });
  const [rejected] = await findings();
  expect(rejected).toMatchObject({
    status: "failed",
    message: expect.stringContaining("rejects its credentials"),
    advice: expect.stringContaining("Replace credentials"),
  });
  expect(await rowOf(merchant.connection.id)).toEqual(before);
});

test("a scope that was withdrawn fails, and one that the client never had does not", async () => {
  const scopes = CLIENT_SCOPES.filter((scope) => scope !== "client_vault_proxy");
  merchant = await newMerchant({ client: { scopes } });
  await sandbox.control("clients", {
    id: merchant.client.id,
    scopes: scopes.filter((scope) => scope !== "client_refund"),
  });
  const found = await findings();
  expect(faults(found)).toEqual(["failed Scope client_refund"]);
  expect(about(found, "Scope client_refund").message).toContain("refunds");
  expect(about(found, "Scopes")).toMatchObject({ status: "note", message: expect.stringContaining("Vault charges") });
});

test.each([
  [
    "a field",
    [/disbursementErrorDescription:/, "errorDescription:"],
    "Payouts",
    'Cannot query field "disbursementErrorDescription"',
  ],
  [
    "an input field",
    [/clearingType: ClearingType/, "clearing: ClearingType"],
    "Refunds",
    'In $input: Field "clearingType" is not defined',
  ],
  [
    "an input deep in a variable",
    [/voidAt: Date/, "voidAfter: Date"],
    "Card charges",
    'preAuthorization: Field "voidAt" is not defined',
  ],
  [
    "an input that became required",
    [/(input UserInitiatePaymentInput {[^}]*expireAt: Date)/, "$1!"],
    "Linked accounts",
    '"expireAt" of required type',
  ],
  [
    "an enum value",
    [/\badHoc\b(?=\s*})/, "ad_hoc"],
    "DebiCheck mandates",
    'Value "adHoc" does not exist in "DebicheckCollectionFrequencyEnum"',
  ],
  [
    "a status that no query names",
    [/\bPaymentReceived\b/g, "FundsArrived"],
    "Payment links",
    "lacks PaymentReceived, which Paydesk expects, and can be FundsArrived",
  ],
  [
    "an answer's enum value",
    [/(enum VerificationResult {\s*)verified/, "$1matched"],
    "Account verification",
    "VerificationResult lacks verified",
  ],
])("a schema that differs in %s fails the feature that it breaks", async (_, replacement, feature, cause) => {
  schemaWith(replacement);
  const found = await findings();
  expect(about(found, feature)).toMatchObject({ status: "failed", details: [expect.stringContaining(cause)] });
  expect(about(found, "Schema").status).not.toBe("ok");
  expect(about(found, "Subscription plans")).toBeUndefined();
});

test("every difference is reported, by whether it blocks money", async () => {
  merchant = await newMerchant({
    client: { scopes: CLIENT_SCOPES.filter((scope) => !scope.startsWith("subscription")) },
  });
  schemaWith(
    [/subscriptionPlanCreate\(/, "planCreate("],
    [/\bINSTANT\b(?=\s*})/, "RTC"],
    [/accountFunction: AccountFunction/, "purpose: AccountFunction"],
    [
      /union DisbursementStatus =/,
      "type DisbursementHeld { date: Date! }\nunion DisbursementStatus = DisbursementHeld |",
    ],
  );
  const found = await findings();
  expect(faults(found)).toEqual([
    "failed Refunds",
    "warning Payouts",
    "warning The float's balance",
    "warning Importing payouts",
  ]);
  expect(about(found, "Subscription plans")).toMatchObject({
    status: "note",
    message: expect.stringContaining("lacks the scope subscription:plan"),
  });
});

test("an input that is deprecated still counts as there", async () => {
  schemaWith([/clearingType: ClearingType/, "clearingType: ClearingType @deprecated"]);
  expect(about(await findings(), "Schema").status).toBe("ok");
});

test("a server too old to be asked for deprecated inputs is still compared", async () => {
  stitch = (query) => /inputFields\(/.test(query) && refusal("GRAPHQL_VALIDATION_FAILED", "Unknown argument.");
  expect(about(await findings(), "Schema").status).toBe("ok");
});

test.each([
  ["is refused", refusal("GRAPHQL_VALIDATION_FAILED", "Introspection is not allowed.")],
  ["gives nothing", { data: { __schema: null } }],
  ["gives no types", { data: { __schema: { queryType: { name: "Query" }, types: [] } } }],
])("where introspection %s, the schema is not checked, and the rest is", async (_, answer) => {
  stitch = (query) => query.includes("__schema") && answer;
  const found = await findings();
  expect(about(found, "Schema").status).toBe("not_checked");
  expect(about(found, "Look-ups").status).toBe("ok");
  expect(faults(found)).toEqual([]);
});

test("a search that ignores its filter fails, since it would pass one payout off as another", async () => {
  const node = { id: "1", nonce: "other", amount: { quantity: "1" }, status: { __typename: "DisbursementPending" } };
  stitch = (query) =>
    query.includes("FindDisbursement") && { data: { client: { disbursements: { edges: [{ node }] } } } };
  expect(about(await findings(), "Look-ups")).toMatchObject({
    status: "failed",
    details: ["payouts: A search for an unused reference found something."],
  });
});

test("a token that the provider quotes in an error is not repeated", async () => {
  const tokens = new Set();
  stitch = (_, { authorization }) => {
    const token = authorization.slice("Bearer ".length);
    tokens.add(token);
    return refusal("FORBIDDEN", `${token} may not do this.`);
  };
  const text = JSON.stringify(await findings());
  expect(text).toContain("may not do this");
  expect([...tokens].filter((token) => text.includes(token))).toEqual([]);
});

test("an empty float, a missing webhook and a return address that is not allowed are warnings", async () => {
  merchant = await newMerchant({ webhooks: false });
  await merchant.setFloat("0");
  await db().update(connections).set({ redirectUrls: [] }).where(eq(connections.id, merchant.connection.id));
  expect(faults(await findings())).toEqual(["warning Float", "warning Webhook", "warning Return addresses"]);
});

test("SFTP is signed in to, and another host key fails", async () => {
  const connectionId = merchant.connection.id;
  await saveSftp(merchant.ctx, { ...(await sandbox.control("sftp", { clientId: merchant.client.id })), connectionId });
  expect(about(await findings(), "DebiCheck files").status).toBe("ok");
  await db()
    .update(sftpAccounts)
    .set({ fingerprint: `SHA256:${"A".repeat(43)}` })
    .where(eq(sftpAccounts.id, connectionId));
  expect(about(await findings(), "DebiCheck files")).toMatchObject({
    status: "failed",
    message: expect.stringContaining("host key"),
  });
});

test("an API that fails while tokens are still given passes nothing", async () => {
  stitch = () => refusal("INTERNAL_SERVER_ERROR", "Down for maintenance.");
  const found = await findings();
  expect(faults(found)).toEqual(["failed Look-ups", "warning Float"]);
  expect(having(found, "ok").map(({ subject }) => subject)).toEqual(["Credentials"]);
});

test("a connection that is on hold after a restore is named", async () => {
  await holdAfterRestore(new Date());
  expect(faults(await findings())).toEqual(["warning Restore"]);
});

test("credentials that do not open are named", async () => {
  const sealedCredentials = seal(["another row", "sealedCredentials"], "{}");
  await db().update(connections).set({ sealedCredentials }).where(eq(connections.id, merchant.connection.id));
  expect((await findings()).map(({ status, subject }) => `${status} ${subject}`)).toEqual([
    "failed Stored secrets",
    "not_checked Provider",
  ]);
});

test("Softy Comp's lists are read, and a wrong secret fails", async () => {
  const { softyId, apiKey, order } = await newSoftyMerchant();
  await order();
  const found = await examine(softyId);
  expect(faults(found)).toEqual([]);
  expect(about(found, "Clients").message).toBe("Read 1 client.");

  const sealedCredentials = seal([softyId, "sealedCredentials"], JSON.stringify({ apiKey, apiSecret: "wrong" }));
  await db().update(connections).set({ sealedCredentials }).where(eq(connections.id, softyId));
  expect((await examine(softyId))[0]).toMatchObject({ status: "failed", message: expect.stringContaining("rejects") });
  expect((await rowOf(softyId)).rejectedAt).toBeNull();
});

test("the ledger's check names an account that differs from the invoices or the credit behind it", async () => {
  const { ctx, issue, pay } = await newDebtor();
  const paid = await pay(await issue(), 12000, "2026-05-01T08:00:00Z");
  const open = await issue();
  async function checkWith(extra: number) {
    await updateRow(db(), tenders, paid, { amount: 12000 + extra });
    await updateRow(db(), invoices, open.id, { amount: 11500 + extra, outstanding: 11000 + extra });
    return checkLedger();
  }
  const named = ["customer_credit", "receivable"].map((account) => `${ctx.organizationId} test ${account}`);
  expect(await checkWith(1)).toMatchObject([{ status: "failed", details: named }]);
  expect(await checkWith(0)).toMatchObject([{ status: "ok" }]);
});
