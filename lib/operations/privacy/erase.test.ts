import { eq, getTableColumns, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { customers, formerDetails } from "@/db/schema/customers";
import { events } from "@/db/schema/events";
import { payments } from "@/db/schema/payments";
import { bankLines } from "@/db/schema/statements";
import { webhooks } from "@/db/schema/webhooks";
import { unseal } from "@/lib/base/crypto/seal";
import { dayOf } from "@/lib/base/days";
import { revokeMandate } from "@/lib/billing/mandates/revoke";
import { cancelDebitOrder } from "@/lib/billing/softycomp/orders/cancel";
import { createDebitOrder } from "@/lib/billing/softycomp/orders/create";
import { cancelSubscription } from "@/lib/billing/subscriptions/cancel";
import { pollSubscription } from "@/lib/billing/subscriptions/poll";
import { explainLines } from "@/lib/books/explanations/explain";
import { createExport } from "@/lib/books/exports/journal/create";
import { matchedTo } from "@/lib/books/matches/matched-to";
import { restartPass } from "@/lib/books/provider-import/schedule";
import { takeById } from "@/lib/books/provider-import/take";
import { finishImport } from "@/lib/books/reconciliation/finish-import";
import { importStatement } from "@/lib/books/statements/import";
import { pollStatus } from "@/lib/engine/status/poll";
import { applyWebhook } from "@/lib/engine/webhooks-in/apply";
import { replayWebhook } from "@/lib/engine/webhooks-in/replay";
import { storeWebhook } from "@/lib/engine/webhooks-in/store";
import { assignPayment } from "@/lib/movements/payments/assign";
import { cancelPayment } from "@/lib/movements/payments/cancel";
import { createPayout } from "@/lib/movements/payouts/create";
import { saveCard } from "@/lib/movements/rails/cards/create";
import { getCardLink } from "@/lib/movements/rails/cards/link";
import { deleteCard } from "@/lib/movements/rails/cards/remove";
import { openCardToken } from "@/lib/movements/rails/cards/token";
import { watchCard } from "@/lib/movements/rails/cards/watch";
import { createVaultCharge } from "@/lib/movements/rails/vault/charge";
import { saveDestination } from "@/lib/movements/rails/vault/save";
import { createCustomer } from "@/lib/parties/customers/create";
import { searchCustomers } from "@/lib/parties/customers/list";
import { mergeCustomers } from "@/lib/parties/customers/merge";
import { updateCustomer } from "@/lib/parties/customers/update";
import { fetchStatement } from "@/lib/parties/linked-accounts/fetch-statement";
import { createLink } from "@/lib/parties/linked-accounts/linking/create";
import { clientFor } from "@/lib/parties/stitch/connection";
import { newRow } from "@/lib/platform/access/owned";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { queueEmail } from "@/lib/platform/email/queue";
import { createNote } from "@/lib/platform/notes/create";
import { searchAll } from "@/lib/platform/search/search";
import { saveView } from "@/lib/platform/views/save";
import { newApi, rand } from "@/test/api";
import { answerBank, cardRow, encrypt } from "@/test/cards";
import { dumpDatabase } from "@/test/dump";
import { newLinker } from "@/test/linking";
import { activeMandate, mandateRow, pollMandate } from "@/test/mandates";
import { key, newMerchant, payAtBank, row, send } from "@/test/merchant";
import { newCollector, outputFile } from "@/test/runs";
import { openEverything } from "@/test/sealed";
import { debitOrder, newSoftyMerchant } from "@/test/softycomp";
import { sandbox, withStack } from "@/test/stack";
import { newSubscriber } from "@/test/subscriptions";
import { readLedger } from "@/test/upgrade/ledger";
import { eraseCustomer, reviewErasure } from "./erase";
import { exportCustomer, HOLDINGS } from "./export";

withStack({ worker: false });

const erase = (ctx, id) => eraseCustomer(ctx, { id, confirmation: "ERASE" });
const exported = async (ctx, id) => JSON.parse((await exportCustomer(ctx, id)).body).data;
const inbox = ({ id }) => db().select().from(webhooks).where(eq(webhooks.connectionId, id));

/** Each of the values that is anywhere in the database, sealed or not, with the text around it. */
async function traces(values) {
  const opened = Object.values(await openEverything()).flatMap(Object.values);
  const all = [await dumpDatabase(process.env.DATABASE_URL), ...opened].join("\n");
  return values.flatMap((value) => {
    const at = all.search(new RegExp(value, "i"));
    return at === -1 ? [] : `${value}: ${all.slice(Math.max(0, at - 250), at + 100)}`;
  });
}

const books = () =>
  Promise.all([
    db().execute(sql`select id, amount, status, status_at, refunded, customer_id from payments order by id`),
    db().execute(sql`select id, amount, status from refunds union select id, amount, status from payouts order by id`),
    readLedger(db().$client),
  ]);

async function applyAll(connection) {
  for (const { id } of await inbox(connection)) await applyWebhook(id);
}

async function deliver(connection, body) {
  await storeWebhook(connection, { deliveryId: key().idempotencyKey, scheme: "svix" }, Buffer.from(body));
  await applyAll(connection);
}

async function succeeds(id) {
  await send(id);
  await expect.poll(() => pollStatus(id).then(async () => (await row(id)).status)).toBe("succeeded");
}

test("erasure leaves nothing of a person in any table, keeps the books, and nothing brings them back", async () => {
  const merchant = await newLinker();
  const { ctx, connection, customerId: id } = merchant;
  const person = { name: "Zolisa Quixwell", email: "zq.private@example.org", phone: "0837771234" };
  const [identity, account] = ["9001010001088", "62009917345"];
  const values = ["Zolisa", "Quixwell", "zq.?private", "837771234", identity, account, "owes her brother"];
  const api = await newApi(ctx);
  await api.call("PATCH", `/customers/${id}`, person);
  const bystander = await createCustomer(ctx, { ...key(), name: "Other Bystander", email: "other@example.org" });

  const shop = { returnUrl: "https://shop.example/zolisa", metadata: { buyer: person.email } };
  const request = { amount: rand("100.00"), reference: "Quixwell INV-77", customerId: id, ...shop };
  const paid = (await api.post("/payments", request, { key: "order-77" })).body.id;
  await send(paid);
  await payAtBank(paid);
  await succeeds(paid);
  await succeeds(await merchant.refund(paid, "10", { reference: "ZolisaQuixwell" }));

  const accountId = await merchant.linkAccount({ holder: person.name, accountNumber: account });
  await fetchStatement(ctx, accountId);
  await succeeds((await createPayout(ctx, { ...key(), accountId, amount: "20", reference: "Zolisa 5" })).id);
  await createLink(ctx, { ...key(), customerId: id, ...shop });

  const terms = { customerId: id, reference: "QUIXWELL-1", accountNumber: account, phone: person.phone, ...shop };
  const mandate = await activeMandate(merchant, "debicheck", terms);
  const { id: card } = await saveCard(ctx, {
    ...key(),
    customerId: id,
    usage: "merchant",
    card: await encrypt(),
    ...shop,
  });
  await send(card);
  await answerBank((await getCardLink(linkTokenOf(await cardRow(card)))).step);
  await watchCard(card);
  const token = openCardToken(await cardRow(card));
  values.push(token, "••••\\s8592");

  await createExport(ctx, { ...key(), destination: "hledger", from: "2020-01-01" });
  await createNote(ctx, { ...key(), subjectId: paid, text: "She owes her brother" });
  await saveView(ctx, { path: "/customers", name: "Hers", query: { q: person.email }, shared: true });
  await queueEmail(db(), ctx, ["staff@example.org"], { subject: "Held", body: `The customer is “${person.name}”.` });
  await deliver(connection, JSON.stringify({ type: "novel", data: { payer: person.email } }));
  // As the first release stored them.
  await db().execute(sql`update api_answers set object_id = null where key <> 'order-77'`);

  const data = await exported(ctx, id);
  expect(data.payments).toContainEqual(expect.objectContaining(shop));
  expect(data).toMatchObject({
    customers: [{ name: person.name, email: person.email }],
    mandates: [{ payer: { accountNumber: account, document: { number: identity } } }],
    linked_accounts: [{ accountNumber: expect.stringMatching(/^\d+$/), statement: { gaps: {} } }],
    notes: [{ text: "She owes her brother" }],
    refunds: [{ amount: 1000 }],
    payouts: [{ amount: 2000 }],
  });
  expect(data.api_answers).toHaveLength(2);
  const secrets = [linkTokenOf(await row(paid)), token, "sealed", "Bystander"];
  expect(secrets.filter((secret) => JSON.stringify(data).includes(secret))).toEqual([]);
  values.push(data.linked_accounts[0].accountNumber, data.linked_accounts[0].name);

  expect((await reviewErasure(ctx, id)).obstacles.map((obstacle) => obstacle.id)).toEqual([mandate, card]);
  await expect(erase(ctx, id)).rejects.toThrow(`Nothing was erased. ${mandate}: A mandate has not ended.`);
  await revokeMandate(ctx, { id: mandate, reason: "GENERAL" });
  await deleteCard(ctx, card);
  await send(mandate);
  await send(card);
  await expect.poll(() => pollMandate(mandate).then(async () => (await mandateRow(mandate)).status)).toBe("revoked");
  await applyAll(connection);
  const bodies = (await inbox(connection)).map((each) => unseal([each.id, "body"], each.sealedBody));
  const [before, log] = [await books(), await db().select().from(events).orderBy(events.sequence)];
  expect(await traces(values)).toHaveLength(values.length);

  // A webhook can arrive at any moment, and has its body until it is applied.
  const left = () => applyAll(connection).then(() => traces(values));

  await erase(ctx, id);
  await expect.poll(left).toEqual([]);
  expect(await books()).toEqual(before);
  expect(await row(paid)).toMatchObject({ reference: "Erased INV-77", payerLast4: null });
  expect(await searchAll(ctx, { q: "Quixwell" })).toEqual([]);
  expect((await searchCustomers(ctx, "")).items.map((item) => item.id)).toEqual([bystander.id]);
  expect((await exported(ctx, id)).grants).toMatchObject([{ state: "destroyed" }]);
  expect((await exported(ctx, id)).link_requests.map(({ state }) => state)).toEqual(["done", "cancelled"]);
  const after = await db().select().from(events).orderBy(events.sequence);
  expect(after.slice(0, log.length)).toMatchObject(log.map(({ summary: _, detail: __, ...kept }) => kept));
  expect(after[log.length]).toMatchObject({ type: "customer.erased", subjectId: id, actorId: ctx.actor.id });
  expect(after.map(({ summary }) => summary)).toContain("Card saved (details erased)");

  const repeat = await api.post("/payments", request, { key: "order-77" });
  expect([repeat.status, repeat.body.errors[0].message]).toEqual([409, expect.stringContaining(`through, as ${paid}`)]);
  expect(await db().$count(payments, eq(payments.customerId, id))).toBe(1);
  for (const path of [`/customers/${id}`, `/payments/${paid}`, `/mandates/${mandate}`, "/payouts", "/linked-accounts"])
    expect((await api.get(path)).status).toBe(200);

  const [first] = await inbox(connection);
  await expect(replayWebhook(ctx, first.id)).rejects.toThrow("no longer kept");
  for (const body of bodies.filter((each) => !each.includes("novel"))) await deliver(connection, body);
  await deliver(connection, JSON.stringify({ type: "novel", data: { ...person, id: (await row(paid)).providerId } }));
  await pollStatus(paid);
  await pollMandate(mandate);
  await succeeds(await merchant.refund(paid, "5"));
  await expect(updateCustomer(ctx, { id, ...person })).rejects.toThrow("was erased");
  await expect(merchant.link({ customerId: id })).rejects.toThrow("was erased");
  await expect.poll(left).toEqual([]);
  expect([(await row(paid)).payerLast4, (await mandateRow(mandate)).payerLast4]).toEqual([null, null]);
  expect(await exported(ctx, id)).not.toHaveProperty("exchanges");
});

test("former and merged names go too, as do their bank lines, and the review lists what stays", async () => {
  const merchant = await newLinker();
  const { ctx, customerId: id } = merchant;
  await updateCustomer(ctx, { id, name: "Yolisa Maidenfeld", email: "ym@example.org", phone: "0837770001" });
  const accountId = await merchant.linkAccount({ holder: "Yolisa Maidenfeld" });
  const { id: payout } = await createPayout(ctx, { ...key(), accountId, amount: "20", reference: "PO-71" });
  const { id: later } = await createPayout(ctx, { ...key(), accountId, amount: "21", reference: "PO-72" });
  for (const each of [payout, later]) await succeeds(each);
  const { id: twin } = await createCustomer(ctx, { ...key(), name: "Yolisa Firstborn" });
  await updateCustomer(ctx, { id: twin, name: "Yolisa Secondwed" });
  // As for a change that the first release made.
  await db().delete(formerDetails).where(eq(formerDetails.customerId, twin));
  await updateCustomer(ctx, { id: twin, name: "Yolisa Thirdwed" });
  await updateCustomer(ctx, { id: twin, name: "Yolisa Twinning", email: "yt@example.org" });
  const references = ["Firstborn 1", "Thirdwed 2", "Twinning 3"];
  for (const reference of references) await cancelPayment(ctx, await merchant.link({ customerId: twin, reference }));
  await createNote(ctx, { ...key(), subjectId: twin, text: "Yolisa called" });
  await updateCustomer(ctx, { id, name: "Yolisa Lastname" });
  await mergeCustomers(ctx, { id, otherId: twin });

  const day = dayOf(new Date(), ctx.timeZone);
  const upload = (...lines) => {
    const file = new Blob([["Date,Description,Amount,Fee", ...lines.map((line) => `${day},${line}`)].join("\n")]);
    return importStatement(ctx, { ...key(), account: "Cheque", name: "a.csv", file });
  };
  const lines = async () =>
    (
      await db()
        .select({ ...getTableColumns(bankLines), matchedTo })
        .from(bankLines)
        .orderBy(bankLines.amount)
    ).toReversed();
  const statement = ["Y LASTNAME DEPOSIT,55.00,", "RETURN YOLISA MAIDENFELD R7,20.00,", "PO-71 Y MAIDENF,-20.00,-1.00"];
  await upload(...statement);
  const [unrelated, returned] = await lines();
  await explainLines(ctx, { id: returned.id, meaning: "nothing", note: "Yolisa's", words: "yolisa maidenfeld" });
  const nobodys = await merchant.link({ reference: "Yolisa Lastname" });
  expect((await reviewErasure(ctx, id)).remains.flatMap(({ ids }) => ids).sort()).toEqual([unrelated.id, nobodys]);
  await cancelPayment(ctx, nobodys);
  await assignPayment(ctx, { id: nobodys, customerId: id });

  const values = ["Yolisa", "Maidenf", "Firstborn", "Thirdwed", "Twinning", "ym@example", "yt@example", "837770001"];
  expect(await traces(values)).toHaveLength(values.length);
  await expect(erase(ctx, twin)).rejects.toThrow("was merged");
  await erase(ctx, id);
  await upload(...statement, "PO-72 YOLISA MAIDENFELD,-21.00,-2.00");
  await expect.poll(() => applyAll(merchant.connection).then(() => traces(values))).toEqual([]);
  expect(await searchAll(ctx, { q: "Maidenf" })).toEqual([]);
  expect(await lines()).toMatchObject([
    { description: "Y LASTNAME DEPOSIT" },
    { description: "RETURN Erased R7" },
    { description: "Fee: Erased" },
    { description: "Fee: Erased" },
    { description: "Erased", matchedTo: payout },
    { description: "Erased", matchedTo: later },
  ]);
});

test("a subscriber is erased once the subscription has ended", async () => {
  const { ctx, customerId: id, active, get } = await newSubscriber({ webhooks: false });
  await updateCustomer(ctx, { id, name: "Ondine Vlakberg", email: "ov@example.org", phone: "0841112233" });
  const subscription = await active({}, { reference: "Vlakberg" });
  await expect(erase(ctx, id)).rejects.toThrow("A subscription has not ended");
  await cancelSubscription(ctx, subscription);
  await send(subscription);
  await pollSubscription(subscription);
  await erase(ctx, id);
  await pollSubscription(subscription);
  expect(await get(subscription)).toMatchObject({ status: "cancelled", reference: subscription });
  expect(await traces(["Ondine", "Vlakberg", "ov@example", "841112233"])).toEqual([]);
});

test("Softy Comp's next pass does not bring back a client or their debit order", async () => {
  const softy = await newSoftyMerchant();
  const client = {
    type: "person",
    initials: "W",
    surname: "Wrexmoor",
    identity: "8001015009087",
    email: "ww@example.org",
  };
  const id = await softy.newClient(client);
  const form = { reference: "Wrexmoor rent", accountName: "W Wrexmoor", accountNumber: "10007770456" };
  const { id: order } = await createDebitOrder(softy.ctx, softy.form(id, form));
  await send(order);
  await softy.sync();
  const values = ["Wrexmoor", client.identity, client.email, form.accountNumber];
  expect(await traces(values)).toHaveLength(values.length);
  await expect(erase(softy.ctx, id)).rejects.toThrow("A debit order has not ended");
  await cancelDebitOrder(softy.ctx, order);
  await send(order);
  await softy.sync();

  await erase(softy.ctx, id);
  await softy.sync();
  expect(await traces(values)).toEqual([]);
  expect(await debitOrder(order)).toMatchObject({ status: "cancelled", reference: "Erased rent", last4: null });
  expect(await softy.clientRows()).toHaveLength(1);
});

test("a collection in a run can still be disputed after its payer was erased", async () => {
  const { ctx, client, waiting, downloaded, upload } = await newCollector(1);
  const [{ id: payment, customerId: id, mandateId }] = waiting;
  await downloaded();
  await upload(outputFile(client.id, [[payment, "SUCCESS"]]));
  await revokeMandate(ctx, { id: mandateId, reason: "GENERAL" });
  await send(mandateId);
  await expect.poll(() => pollMandate(mandateId).then(() => reviewErasure(ctx, id))).toMatchObject({ obstacles: [] });
  await erase(ctx, id);
  await upload(outputFile(client.id, [[payment, "DISPUTED"]]));
  expect(await row(payment)).toMatchObject({ status: "reversed", customerId: id });
});

test("a Vault token goes with its customer, and a namesake's webhook stays", async () => {
  const { ctx, client, connection } = await newMerchant({ webhooks: false });
  const { id } = await createCustomer(ctx, { ...key(), name: "Common Name" });
  const { id: destinationId } = await saveDestination(ctx, {
    ...key(),
    name: "Test gateway",
    url: "https://gateway.example/pay",
    headers: "Authorization: Bearer gateway-key-for-tests",
    template: '{"amount":{{amount.cents}},"order":"{{payment.id}}","pan":"{{card.number}}"}',
    approvalField: "status",
    approvalValue: "APPROVED",
    declineValue: "DECLINED",
  });
  const { token } = await sandbox.control("vault-token", { clientId: client.id, behaviour: "approve" });
  const charge = (more) =>
    createVaultCharge(ctx, {
      ...key(),
      destinationId,
      version: 1,
      amount: "9",
      reference: "V",
      customerId: id,
      ...more,
    });
  const { id: payment } = await charge({ token });
  await send(payment);
  await deliver(connection, JSON.stringify({ type: "novel", data: { payer: "Common Name" } }));
  expect(await traces([token])).toHaveLength(1);
  expect(await exported(ctx, id)).not.toHaveProperty("webhooks");

  await erase(ctx, id);
  expect(await traces([token])).toEqual([]);
  await expect(charge({ tokenOf: payment })).rejects.toThrow("was erased");
  expect(await inbox(connection)).toMatchObject([{ sealedBody: expect.any(String) }]);
});

test("an import gives a payer's other payments to the same customer, after a merge and after an erasure", async () => {
  const { ctx, client, connection } = await newMerchant({ webhooks: false });
  await sandbox.control("history", { clientId: client.id, days: 20 });
  await restartPass(db(), connection, {});
  await finishImport(connection.id);
  const ours = eq(customers.organizationId, ctx.organizationId);
  const imported = await db().select().from(customers).where(ours);
  const [{ id, payment }] = await db().execute(sql`
    select customer_id as id, min(id) filter (where refund_count = 0) as payment from payments
    where connection_id = ${connection.id} and customer_id is not null group by 1
    having bool_and(status in ('succeeded', 'cancelled', 'expired', 'failed'))
    order by count(*) desc`);
  const { name, email, externalId } = imported.find((each) => each.id === id);
  await db().execute(sql`update attention_items set resolved_at = now()`);
  const { providerId, amount } = await row(payment);
  async function importAgain() {
    // As if the first import had not reached it.
    await db().delete(payments).where(eq(payments.providerId, providerId));
    await takeById({ connection, client: clientFor(connection), past: true }, "link", providerId);
    return db().select().from(payments).where(eq(payments.providerId, providerId));
  }
  const older = { ...newRow("customer", ctx), name: "Older Self", externalId: "older-self", createdAt: new Date(0) };
  await db().insert(customers).values(older);
  await mergeCustomers(ctx, { id, otherId: older.id });
  expect(await importAgain()).toMatchObject([{ customerId: older.id }]);

  await erase(ctx, older.id);
  expect(await importAgain()).toMatchObject([{ customerId: older.id, amount, reference: "Erased", payerLast4: null }]);
  expect(await db().$count(customers, ours)).toBe(imported.length);
  expect(await traces([name, email, externalId].filter(Boolean).map((value) => `\\b${value}\\b`))).toEqual([]);
});

test("only an admin of the organization may export or erase, freshly signed in, and only with the word typed", async () => {
  const [{ ctx, as, link }, other] = [await newMerchant({ webhooks: false }), await newMerchant({ webhooks: false })];
  const { id } = await createCustomer(ctx, { ...key(), name: "Guarded Person" });
  for (const act of [erase, exportCustomer, reviewErasure]) {
    await expect(act(as("finance"), id)).rejects.toMatchObject({ code: "forbidden" });
    await expect(act({ ...ctx, session: { fresh: false } }, id)).rejects.toMatchObject({ code: "stale_sign_in" });
    for (const stranger of [other.ctx, { ...ctx, mode: "live" }])
      await expect(act(stranger, id)).rejects.toMatchObject({ code: "not_found" });
  }
  await expect(eraseCustomer(ctx, { id, confirmation: "yes" })).rejects.toThrow("Type ERASE");
  await exportCustomer(as("admin"), id);
  expect((await exported(ctx, id)).events.at(-1)).toMatchObject({ type: "customer.exported", actorId: "test-admin" });

  // Whichever comes first, an open payment and an erasure never both stand.
  const outcomes = await Promise.allSettled([link({ customerId: id }), erase(ctx, id)]);
  expect(outcomes.filter(({ status }) => status === "rejected")).toMatchObject([{ reason: { code: "conflict" } }]);
});

test("an erased customer's events can lose their words, and change in no other way", async () => {
  const { ctx } = await newMerchant({ webhooks: false });
  const { id } = await createCustomer(ctx, { ...key(), name: "Brief Visitor" });
  await erase(ctx, id);
  await erase(ctx, id);
  const theirs = eq(events.subjectId, id);
  expect(await db().$count(events, theirs)).toBe(2);
  for (const change of [{ summary: "Other" }, { detail: "Other" }, { actorName: "Other" }, { createdAt: new Date(0) }])
    await expect(db().update(events).set(change).where(theirs)).rejects.toHaveProperty(
      "cause.message",
      "The audit log cannot be changed",
    );
});

/** Tables that can point at a customer's records, and why erasure need not touch them. */
const UNTOUCHED = {
  revocations: "Its tokens are deleted as soon as Stitch has revoked them, which erasure asks for.",
  erased_records: "It lists ids alone.",
  search_terms: "Triggers keep it from the records.",
  api_requests: "It holds no bodies and no query strings.",
  terminal_sales: "It holds a tip and result codes.",
  match_items: "It holds ids and amounts alone.",
  postings: "It holds ids and amounts alone.",
  statement_entries: "It holds ids alone.",
};

async function unaccounted(tx) {
  const held = HOLDINGS.map(({ name }) => name);
  const links = await tx.execute(sql`
    select conrelid::regclass::text as name, confrelid::regclass::text as target from pg_constraint where contype = 'f'
    union
    select table_name, 'customers' from information_schema.columns where table_schema = 'public' and column_name ~
      '(customer|subject|source|object|parent|payment|refund|payout|movement|mandate|subscription|card|order|^account)_ids?$'`);
  // An alert and an event are shared, so to point at one is not to point at a customer.
  const names = links.filter(({ target }) => held.includes(target) && target !== "alerts").map(({ name }) => name);
  return [...new Set(names)].filter((name) => !held.includes(name) && !UNTOUCHED[name]).sort();
}

test("every table that can refer to a customer is exported and erased, or says why not", async () => {
  expect(await unaccounted(db())).toEqual([]);
  const probe = db().transaction(async (tx) => {
    await tx.execute(sql`create table wishes (customer_id text)`);
    await tx.execute(sql`create table disputes (about text references payments (id))`);
    expect(await unaccounted(tx)).toEqual(["disputes", "wishes"]);
    tx.rollback();
  });
  await expect(probe).rejects.toThrow("Rollback");
});
