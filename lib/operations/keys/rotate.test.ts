import { and, eq, sql } from "drizzle-orm";
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { sampleOwner } from "@/cli/sample/organization";
import { db } from "@/db/client";
import { approvals } from "@/db/schema/approvals";
import { batchFiles } from "@/db/schema/batches";
import { grants } from "@/db/schema/grants";
import { keyHolders } from "@/db/schema/keys";
import { messages } from "@/db/schema/messages";
import { beneficiaries, payouts } from "@/db/schema/payouts";
import { debitOrders } from "@/db/schema/softycomp";
import { createEndpoint } from "@/lib/api/webhooks-out/create";
import { rotateEndpointSecret } from "@/lib/api/webhooks-out/rotate";
import { HOUR, setClock } from "@/lib/base/clock";
import { keyring, parseKeys, sealingKey } from "@/lib/base/crypto/keyring";
import { seal } from "@/lib/base/crypto/seal";
import { createInvoice } from "@/lib/billing/invoices/create";
import { mailCode } from "@/lib/billing/messages/code";
import { stopUrlOf } from "@/lib/billing/messages/stop";
import { getAccountUrl } from "@/lib/billing/portal/share";
import { saveSoftyClient } from "@/lib/billing/softycomp/clients/save";
import { storedSigningUrl } from "@/lib/billing/softycomp/orders/signing-url";
import { decideApprovals } from "@/lib/engine/approvals/decide";
import { openToken } from "@/lib/engine/refresh-tokens/load";
import { queueRevocation } from "@/lib/engine/refresh-tokens/revoke";
import { createPayout } from "@/lib/movements/payouts/create";
import { reviewPayout } from "@/lib/movements/payouts/review";
import { loadSigningKey } from "@/lib/organizations/oauth/signing-key";
import { openAccount } from "@/lib/parties/beneficiaries/account";
import { createBeneficiary } from "@/lib/parties/beneficiaries/create";
import { updateBeneficiary } from "@/lib/parties/beneficiaries/update";
import { loadCustomer } from "@/lib/parties/customers/load";
import { uploadImport } from "@/lib/platform/imports/records/upload";
import { newApi, rand } from "@/test/api";
import { dumpDatabase } from "@/test/dump";
import { ACCOUNT, key, send } from "@/test/merchant";
import { newGrant, travel } from "@/test/oauth/grant";
import { hold } from "@/test/oauth/server";
import { openEverything, testKey } from "@/test/sealed";
import { newSoftyMerchant, PERSON } from "@/test/softycomp";
import { sandbox, withStack } from "@/test/stack";
import { clockOf, loadFixture, readFixture } from "@/test/upgrade/fixture";
import { readDetails } from "@/test/upgrade/read-all";
import { readTables } from "@/test/upgrade/tables";
import { viewAt } from "@/test/upgrade/views";
import { SEALED_COLUMNS } from "./columns";
import { holdKeys } from "./hold";
import { readRecords } from "./records";
import { readBatch, resealBatch } from "./reseal";
import { rotateKeys } from "./rotate";
import { keyStatus } from "./status";

// The tests run in order, on one database that starts as an earlier release left it.

const fixture = readFixture("ff1c8e1");
const clock = clockOf(fixture);
withStack({ worker: false, fill: (url) => loadFixture(url, fixture) });

let letGo = async () => {};
let made = 1;
beforeEach(() => {
  process.env.PAYDESK_SANDBOX_URL = sandbox.url;
});
afterAll(() => letGo());

async function restartWith(keys) {
  await letGo();
  process.env.PAYDESK_KEYS = keys;
  letGo = await holdKeys("test", console.error);
}

/** Returns the new key alone. */
async function addKey() {
  const added = testKey(`k${++made}`, made);
  await restartWith(`${added},${process.env.PAYDESK_KEYS}`);
  return added;
}

async function rotateAndDropOldKey() {
  const added = await addKey();
  const resealed = await rotateKeys(() => {});
  await restartWith(added);
  return resealed;
}

/** Starts a rotation, and waits until it says this. */
async function rotateUntil(words) {
  const said = [];
  const finished = rotateKeys((text) => said.push(text));
  await expect.poll(() => said.join()).toContain(words);
  return { finished };
}

/** Keeps a transaction open after `work`, and returns the way to commit it. */
async function leaveOpen(work) {
  const gate = hold("before");
  const ended = db().transaction((tx) => work(tx).then(gate.before));
  await Promise.race([gate.reached, ended]);
  return () => Promise.all([gate.release(), ended]);
}

/** Every row without its sealed values, and without what a rotation is meant to change. */
async function unsealedData() {
  const { sealing_keys: _, key_holders: __, ...tables } = await readTables(db().$client);
  const kept = (name, value) => (name.startsWith("sealed_") || name === "fingerprint" ? undefined : value);
  return Object.entries(tables).map(([name, rows]) => [name, rows.map((row) => JSON.stringify(row, kept)).sort()]);
}

const column = (name) => SEALED_COLUMNS.find((each) => each.name === name);
const beneficiary = async (id) => (await db().select().from(beneficiaries).where(eq(beneficiaries.id, id)))[0];
const newBeneficiary = async (accountNumber) =>
  (await createBeneficiary(await sampleOwner(), { ...key(), ...ACCOUNT, accountNumber })).id;

test("every sealed column is one that a rotation covers", async () => {
  const columns = await db().execute(sql`
    select table_name || '.' || column_name as name from information_schema.columns
    where table_schema = 'public' and column_name like '%sealed%'`);
  expect(SEALED_COLUMNS.map(({ name }) => name).sort()).toEqual(columns.map(({ name }) => name).sort());
});

test("a database with no check values refuses a wrong or missing key, and records neither", async () => {
  await expect(restartWith(testKey("test", 9))).rejects.toThrow('Key "test" in PAYDESK_KEYS is not the key');
  await expect(restartWith(testKey("other", 1))).rejects.toThrow('PAYDESK_KEYS has no key "test"');
  expect(await readRecords(db())).toEqual([]);

  await restartWith(fixture.keys);
  await expect(restartWith(testKey("test", 9))).rejects.toThrow("is not the key");
  await expect(restartWith(`${testKey("test", 9)},${fixture.keys}`)).rejects.toThrow("two keys with the id");
  await restartWith(fixture.keys);
});

test("with every feature's data, nothing needs the old key after a rotation", async () => {
  setClock(clock);
  const ctx = await sampleOwner();
  const orderId = fixture.tables.debit_orders[0].id;
  await db()
    .update(debitOrders)
    .set(storedSigningUrl(orderId, "https://example.com/sign/sample"))
    .where(eq(debitOrders.id, orderId));
  const endpoint = await createEndpoint(ctx, { ...key(), name: "Test", url: "https://example.com", eventTypes: "*" });
  await rotateEndpointSecret(ctx, { ...key(), ...endpoint, overlapHours: "24" });
  await uploadImport(ctx, { ...key(), kind: "customers", text: "Name\nSample Customer\n" });
  await getAccountUrl(ctx, fixture.tables.customers.find((row) => !row.erased_at).id);
  const customer = await loadCustomer(db(), ctx, fixture.tables.customers.find((row) => !row.erased_at).id);
  await db().transaction((tx) => mailCode(tx, customer, "482913"));
  await createInvoice(ctx, { ...key(), customerId: customer.id, amount: "10", dueOn: "2030-01-31" });
  await stopUrlOf((await db().select().from(messages))[0]);
  const [grant] = await db().select().from(grants);
  await queueRevocation(db(), grant, { refreshToken: "sample" });
  const api = await newApi(ctx);
  const create = () => api.post("/payments", { amount: rand("10.00"), reference: "KEYS" }, { key: "before" });
  const first = await create();
  const before = await openEverything();
  const empty = Object.keys(before).filter((name) => Object.keys(before[name]).length === 0);
  expect(empty, "Give each of these columns a value above, to prove its place").toEqual([]);

  const count = Object.values(before).flatMap(Object.keys).length;
  const sealedWithOld = async () => (await dumpDatabase(process.env.DATABASE_URL)).match(/\btest\.[\w-]{38,}/g) ?? [];
  // Any more in the dump would be values that hide in JSON, or in a column by another name.
  expect((await sealedWithOld()).length).toBe(count);
  const rest = await unsealedData();
  expect(await rotateAndDropOldKey()).toBe(count);
  expect(await unsealedData()).toEqual(rest);
  expect((await sealedWithOld()).length).toBe(0);
  expect((await keyStatus()).keys).toEqual([{ id: "k2", values: count, state: "sealing" }]);
  expect(await openEverything()).toEqual(before);

  expect(await readDetails(ctx, fixture, 10)).toBeGreaterThan(100);
  for (const [path, view] of Object.entries(fixture.links)) expect(await viewAt(path), path).toEqual(view);
  expect((await loadSigningKey()).id).toBe(Object.keys(before["signing_keys.sealed_private_key"])[0].split("/")[0]);
  expect((await create()).body.id).toBe(first.body.id);
  const { id, request } = fixture.queuedPayout;
  expect(await createPayout(ctx, request)).toEqual({ id });
  const alikeTo = async (accountNumber) =>
    (await reviewPayout(ctx, { ...request, ...key(), beneficiary: { ...request.beneficiary, accountNumber } })).alike;
  expect(await alikeTo(request.beneficiary.accountNumber)).toMatchObject([{ id }]);
  expect(await alikeTo("4009990260")).toEqual([]);
});

test("a review and a request for approval hold across a rotation, unless the account was changed", async () => {
  setClock(clock);
  const ctx = await sampleOwner();
  const waiting = and(eq(approvals.state, "waiting"), eq(approvals.kind, "payout"));
  const [sound, changed] = await db().select().from(approvals).where(waiting);
  const sealedAccountNumber = seal([changed.subjectId, "accountNumber"], "4009999999");
  await db().update(payouts).set({ sealedAccountNumber, beneficiaryId: null }).where(eq(payouts.id, changed.subjectId));
  const order = { ...key(), beneficiaryId: await newBeneficiary("4001110001"), amount: "10", reference: "PO-1" };
  const { accountSeen } = await reviewPayout(ctx, order);

  const added = await addKey();
  await rotateKeys(() => {});
  await createPayout(ctx, { ...order, accountSeen });
  await restartWith(added);
  expect(await decideApprovals(ctx, { ids: [sound.id, changed.id], decision: "approved" })).toEqual({
    decided: 1,
    refused: [{ summary: changed.summary, why: expect.stringContaining("has changed since") }],
  });
});

test("a write between a batch's reading and its swap is kept, and a locked row is waited for", async () => {
  const [id, locked] = [await newBeneficiary("4001110002"), await newBeneficiary("4001110003")];
  const added = await addKey();
  const accounts = column("beneficiaries.sealed_account_number");
  const batch = await readBatch(accounts, sealingKey());
  await updateBeneficiary(await sampleOwner(), { ...key(), id, ...ACCOUNT, accountNumber: "4002220002" });
  const commit = await leaveOpen((tx) =>
    tx.select().from(beneficiaries).where(eq(beneficiaries.id, locked)).for("share"),
  );
  expect(await resealBatch(accounts, sealingKey(), batch)).toEqual({ resealed: batch.length - 2, unreadable: [] });

  await expect(restartWith(added)).rejects.toThrow("has no key");
  await restartWith(`${added},${testKey(`k${made - 1}`, made - 1)}`);
  const { finished } = await rotateUntil("Waiting for open transactions");
  await commit();
  await finished;
  await restartWith(added);
  expect(openAccount(await beneficiary(id)).accountNumber).toBe("4002220002");
  expect(openAccount(await beneficiary(locked)).accountNumber).toBe("4001110003");
});

test("a value that an open transaction sealed with the old key is not left behind", async () => {
  const like = await beneficiary(await newBeneficiary("4001110004"));
  const late = { ...like, id: "ben_late", sealedAccountNumber: seal(["ben_late", "accountNumber"], "4001110005") };
  const added = await addKey();
  const commit = await leaveOpen((tx) => tx.insert(beneficiaries).values(late));
  const { finished } = await rotateUntil("Waiting for open transactions");
  await commit();
  await finished;
  await restartWith(added);
  expect(openAccount(await beneficiary(late.id)).accountNumber).toBe("4001110005");
});

test("refreshes that are out during a whole rotation keep their tokens, whether or not they get a new one", async () => {
  const rotating = await newGrant("Stitch by secret", { stale: true });
  const keeping = await newGrant("JobRad without rotation", { stale: true });
  const [first, second] = [hold("after"), hold("after")];
  for (const { server } of [rotating, keeping]) server.client.timeoutMs = HOUR;
  rotating.server.faults.push(first);
  keeping.server.faults.push(second);
  const using = Promise.all([rotating.use(), keeping.use()]);
  await Promise.all([first.reached, second.reached]);

  const added = await addKey();
  await rotateKeys(() => {});
  for (const gate of [first, second]) gate.release();
  await using;
  await restartWith(added);
  const successor = rotating.server.requests[0].answer.refresh_token;
  expect(openToken(await rotating.row(), "sealedRefreshToken")).toBe(successor);
  expect(openToken(await keeping.row(), "sealedRefreshToken")).toBe(keeping.tokens.refreshToken);
  travel(HOUR);
  await Promise.all([rotating.use(), keeping.use()]);
});

test("an edit that is on its way to Softy Comp during a rotation is still seen to arrive", async () => {
  // A sandbox numbers its profiles in order, and the fixture has connected the first.
  await sandbox.control("softycomp", {});
  const merchant = await newSoftyMerchant();
  const customerId = await merchant.newClient();
  await saveSoftyClient(merchant.ctx, { customerId, client: { ...PERSON, surname: "Changed" } });
  const added = await addKey();
  const real = fetch;
  const spy = vi.spyOn(globalThis, "fetch").mockImplementationOnce(async (...call) => {
    const changes = column("softycomp_clients.sealed_changes");
    const { resealed } = await resealBatch(changes, sealingKey(), await readBatch(changes, sealingKey()));
    expect(resealed).toBeGreaterThan(0);
    return real(...call);
  });
  onTestFinished(() => spy.mockRestore());
  await send(customerId);
  expect(await merchant.clientRows()).toMatchObject([{ fields: { surname: "Changed" }, sealedChanges: null }]);
  await rotateKeys(() => {});
  await restartWith(added);
});

test("large files are read a few at a time, and a damaged value is named and keeps the old key needed", async () => {
  const content = "x".repeat(2_000_000);
  await db().delete(batchFiles);
  for (const { id } of fixture.tables.batches)
    await db()
      .insert(batchFiles)
      .values({ batchId: id, sealedContent: seal([id, "content"], content + content) });
  const id = await newBeneficiary("4001110006");
  const damaged = seal(["elsewhere", "accountNumber"], "4001110006");
  await db().update(beneficiaries).set({ sealedAccountNumber: damaged }).where(eq(beneficiaries.id, id));

  const added = await addKey();
  expect(fixture.tables.batches.length).toBeGreaterThan(1);
  expect(await readBatch(column("batch_files.sealed_content"), sealingKey())).toHaveLength(1);
  await expect(rotateKeys(() => {})).rejects.toThrow(`beneficiaries.sealed_account_number of ${id}\n`);
  expect((await keyStatus()).keys[1]).toMatchObject({ values: 1, state: "needed" });
  expect((await beneficiary(id)).sealedAccountNumber).toBe(damaged);

  await db().delete(beneficiaries).where(eq(beneficiaries.id, id));
  expect(await rotateKeys(() => {})).toBe(0);
  await restartWith(added);
});

test("a new first key seals nothing while a running process lacks it, and takes over when that one has gone", async () => {
  const [old] = keyring();
  const [impostor] = parseKeys(testKey(`k${made + 1}`, 99));
  const other = { id: "other", runId: "other", name: "worker elsewhere", sealsWith: old.check, postsToLedger: true };
  await db()
    .insert(keyHolders)
    .values({
      ...other,
      keyIds: [impostor.id, old.id],
      checks: [impostor.check, old.check],
      seenAt: sql`now() + interval '1 hour'`,
    });
  await addKey();
  expect(seal(["row", "field"], "x")).toMatch(new RegExp(`^${old.id}\\.`));

  await db().delete(keyHolders).where(eq(keyHolders.id, other.id));
  await expect.poll(() => sealingKey().id).toBe(`k${made}`);
});
