import { eq, getTableName, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { attentionItems } from "@/db/schema/attention";
import { connections } from "@/db/schema/connections";
import { instructions } from "@/db/schema/instructions";
import { invoices } from "@/db/schema/invoices";
import { payments } from "@/db/schema/payments";
import { softySyncs } from "@/db/schema/softycomp";
import { createInvoice } from "@/lib/billing/invoices/create";
import { connectSoftyComp, rotateSoftyComp } from "@/lib/billing/softycomp/connect";
import { finishImport } from "@/lib/books/reconciliation/finish-import";
import { listConnections } from "@/lib/engine/connections/list";
import { subscribe } from "@/lib/engine/connections/subscribe";
import { loadConnection } from "@/lib/engine/registry/provider";
import { pollStatus } from "@/lib/engine/status/poll";
import { createCustomer } from "@/lib/parties/customers/create";
import { areDebtsInDoubt } from "@/lib/parties/debts/doubt";
import { clientFor } from "@/lib/parties/stitch/connection";
import { addConnection } from "@/lib/parties/stitch/create";
import { rotateCredentials } from "@/lib/parties/stitch/rotate";
import { makeDefault } from "@/lib/parties/stitch/update";
import { raiseAttention } from "@/lib/platform/attention/items";
import { listAudit } from "@/lib/platform/audit/list";
import { takeDue } from "@/lib/platform/jobs/due";
import { enqueue, withoutJob } from "@/lib/platform/jobs/enqueue";
import { loadRow, updateRow } from "@/lib/platform/rows";
import { listEndpoints } from "@/lib/providers/stitch/subscribe";
import { attentionOf, instructionsOf, key, newMerchant, payAtBank, row, send } from "@/test/merchant";
import { replay } from "@/test/migration";
import { newSoftyMerchant } from "@/test/softycomp";
import { sandbox, withStack } from "@/test/stack";
import { newOwner, outcomes } from "@/test/team";
import { DEPENDENTS } from "./dependents";
import { disconnectConnection } from "./disconnect";
import { WORKINGS } from "./release";
import { HOUSEKEEPING, removeConnection } from "./remove";

withStack({ worker: false });

const payee = { kind: "merchant", merchantId: "test-merchant" };
const add = async (ctx, client) =>
  (await addConnection(ctx, { ...key(), clientId: client.id, clientSecret: client.secret, payee, name: "Oops" })).id;
const endpointsOf = (connection) => listEndpoints(clientFor(connection), "client_disbursement");

test("an unused connection goes with its webhook, jobs and alarms, hands on the default, and can be added again", async () => {
  const { ctx, as, connection: first } = await newMerchant({ webhooks: false });
  const client = await sandbox.control("clients");
  const id = await add(ctx, client);
  await subscribe({ id });
  await finishImport(id);
  await makeDefault(ctx, id);
  const connection = await loadConnection(id);
  await raiseAttention(db(), connection, { kind: "connection", title: "Rejected", advice: "Replace them." });
  await enqueue(db(), "refresh_float", [id, first.id]);

  await expect(removeConnection(as("finance"), { id })).rejects.toMatchObject({ code: "forbidden" });
  await removeConnection(ctx, { id });
  expect(await listConnections(ctx)).toMatchObject([{ id: first.id, isDefault: true }]);
  expect([await endpointsOf(connection), await attentionOf(id)]).toEqual([[], []]);
  expect(await withoutJob("refresh_float", [id, first.id])).toEqual([id]);
  expect((await listAudit(ctx, {})).rows[0]).toMatchObject({
    summary: "Oops was removed",
    detail: "Sandbox became the default connection.",
  });
  expect(await add(ctx, client)).not.toBe(id);
});

test("a connection with records stays, with its webhook, and the refusal names them", async () => {
  const { ctx, connection, link, payout } = await newMerchant();
  await link();
  await payout("10");
  await expect(removeConnection(ctx, { id: connection.id })).rejects.toMatchObject({
    code: "conflict",
    message: expect.stringContaining("it has payments and payouts,"),
  });
  expect(await endpointsOf(connection)).toHaveLength(1);
});

test("a connection is removed while Stitch is down, and the audit log says that its webhook was left", async () => {
  const { ctx, connection } = await newMerchant();
  await sandbox.control("faults", { serverErrors: 1 });
  await removeConnection(ctx, { id: connection.id }).finally(() => sandbox.control("faults"));
  expect(await listConnections(ctx)).toEqual([]);
  expect((await listAudit(ctx, {})).rows[0].detail).toContain("could not be asked to delete its webhook");
});

test("an unused Softy Comp connection can be removed", async () => {
  const { ctx } = await newSoftyMerchant();
  const softy = async () => (await listConnections(ctx)).filter(({ provider }) => provider === "softycomp");
  await removeConnection(ctx, { id: (await softy())[0].id });
  expect(await softy()).toEqual([]);
});

test("every table that names a connection either keeps it or goes with it", async () => {
  const naming = await db().execute(sql`
    select distinct conrelid::regclass::text as name from pg_constraint
    where confrelid = 'connections'::regclass and confdeltype <> 'c'`);
  const known = [...Object.values(DEPENDENTS), ...[HOUSEKEEPING, WORKINGS].flatMap(Object.values).flat()].map(
    getTableName,
  );
  expect(naming.map(({ name }) => name).sort()).toEqual(known.sort());
});

const elsewhere = /another organization/;

test("of organizations that connect one Stitch client or Softy Comp profile at once, one gets it and is not named", async () => {
  const owners = await Promise.all([1, 2, 3, 4].map(newOwner));
  const client = await sandbox.control("clients");
  const { apiKey, apiSecret } = await sandbox.control("softycomp", {});
  const ways = [
    (ctx) => add(ctx, client),
    (ctx) => connectSoftyComp(ctx, { ...key(), mode: "test", apiKey, apiSecret }),
  ];
  for (const connect of ways) {
    expect(await outcomes(owners.map(connect))).toEqual(["invalid", "invalid", "invalid", "ok"]);
    const { message } = await connect(await newOwner()).catch((error) => error);
    expect(message).toMatch(elsewhere);
    expect(message).not.toMatch(/Test Trading|Oops|org_/);
  }
});

/** As an earlier version allowed: the second connects while the first is out of sight. */
async function share<Value>(firstId: string, connect: () => Promise<Value>) {
  await updateRow(db(), connections, firstId, { disconnectedAt: new Date() });
  const second = await connect();
  await updateRow(db(), connections, firstId, { disconnectedAt: null });
  await db().delete(attentionItems).where(eq(attentionItems.kind, "shared"));
  await replay("0016_approvals", "INSERT INTO attention_items");
  return second;
}

test("two organizations that share a client are both told, and one disconnects it though it has records", async () => {
  const { ctx, client, connection, paid, link, payout, refund, movements } = await newMerchant();
  const { id } = connection;
  const other = await newOwner();
  const theirs = await share(id, () => add(other, client));
  expect([await attentionOf(id), await attentionOf(theirs)]).toEqual([["shared"], ["shared"]]);
  const [payment, open, unsent, doubted] = [
    await paid(),
    await link(),
    await payout("10"),
    await payout("11", { reference: "PO-2" }),
  ];
  await db().update(instructions).set({ uncertainAt: new Date() }).where(eq(instructions.subjectId, doubted));

  await disconnectConnection(ctx, id);
  expect([await attentionOf(id), await attentionOf(theirs), await endpointsOf(connection)]).toEqual([[], [], []]);
  await expect(disconnectConnection(other, theirs)).rejects.toThrow("stays yours");
  for (const each of [unsent, doubted]) await send(each);
  expect(await Promise.all([payment, unsent, doubted].map(row))).toMatchObject([
    { status: "succeeded" },
    { status: "failed" },
    { status: "queued" },
  ]);
  expect([await movements("payout"), (await instructionsOf(doubted))[0].state]).toEqual([[], "waiting"]);
  await expect(link()).rejects.toThrow("no test connection");
  await expect(refund(payment, "1")).rejects.toThrow("was disconnected");

  const isPolled = async () => {
    await updateRow(db(), payments, open, { nextPollAt: new Date(0) });
    return (await takeDue(payments, "nextPollAt")).some((due) => due.id === open);
  };
  expect(await isPolled()).toBe(false);
  const reconnect = () => rotateCredentials(ctx, { id, clientSecret: client.secret });
  await expect(reconnect()).rejects.toThrow(elsewhere);
  await removeConnection(other, { id: theirs });
  await reconnect();
  expect(await isPolled()).toBe(true);
  await link({ reference: "INV-2" });
});

test("a disconnection frees the invoice that a link was collecting, which it still pays after a reconnection", async () => {
  const { ctx, client, connection, link } = await newMerchant({ webhooks: false });
  const other = await newOwner();
  const theirs = await share(connection.id, () => add(other, client));
  const { id: customerId } = await createCustomer(ctx, { ...key(), name: "Debtor" });
  const { id } = await createInvoice(ctx, {
    ...key(),
    customerId,
    reference: "D-1",
    amount: "100",
    dueOn: "2099-01-01",
  });
  const payment = await link({ invoiceId: id, amount: "100" });
  await send(payment);
  const invoice = () => loadRow(db(), invoices, id, "invoice");

  await disconnectConnection(ctx, connection.id);
  expect(await invoice()).toMatchObject({ status: "open", reserved: 0 });
  expect(await areDebtsInDoubt(db(), ctx)).toBe(true);

  await removeConnection(other, { id: theirs });
  await rotateCredentials(ctx, { id: connection.id, clientSecret: client.secret });
  await payAtBank(payment);
  await pollStatus(payment);
  expect(await invoice()).toMatchObject({ status: "paid" });
});

test("a shared Softy Comp profile is no longer read once it is disconnected", async () => {
  const { ctx, softyId, apiKey, apiSecret } = await newSoftyMerchant();
  const other = await newOwner();
  const theirs = await share(softyId, () => connectSoftyComp(other, { ...key(), mode: "test", apiKey, apiSecret }));
  await disconnectConnection(ctx, softyId);
  for (const id of [softyId, theirs.id]) await updateRow(db(), softySyncs, id, { dueAt: new Date(0) });
  const due = (await takeDue(softySyncs, "dueAt")).map(({ id }) => id);
  expect([due.includes(softyId), due.includes(theirs.id), await attentionOf(theirs.id)]).toEqual([false, true, []]);
  await expect(rotateSoftyComp(ctx, { id: softyId, apiKey, apiSecret })).rejects.toThrow(elsewhere);
});

test("removing one of two connections that share a client closes the other's item", async () => {
  const { ctx, client, connection } = await newMerchant({ webhooks: false });
  const theirs = await share(connection.id, async () => add(await newOwner(), client));
  await removeConnection(ctx, { id: connection.id });
  expect(await attentionOf(theirs)).toEqual([]);
});
