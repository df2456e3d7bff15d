import { and, eq, isNotNull } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { attentionItems } from "@/db/schema/attention";
import { invoices } from "@/db/schema/invoices";
import { messageSettings, messages } from "@/db/schema/messages";
import { payments } from "@/db/schema/payments";
import { debitOrders } from "@/db/schema/softycomp";
import { now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import { collectMandate } from "@/lib/billing/collections/collect";
import { setRetryPolicy } from "@/lib/billing/collections/set-policy";
import { createInvoice } from "@/lib/billing/invoices/create";
import { createMandate } from "@/lib/billing/mandates/create";
import { queueReminders } from "@/lib/billing/messages/remind";
import { createDebitOrder } from "@/lib/billing/softycomp/orders/create";
import { restartPass } from "@/lib/books/provider-import/schedule";
import { finishImport } from "@/lib/books/reconciliation/finish-import";
import { pollStatus } from "@/lib/engine/status/poll";
import { createPayment } from "@/lib/movements/payments/create";
import { chooseAccount } from "@/lib/movements/rails/linked-account/choose";
import { createCustomer } from "@/lib/parties/customers/create";
import { areDebtsInDoubt } from "@/lib/parties/debts/doubt";
import { newRow, ownedBy } from "@/lib/platform/access/owned";
import { dismissAttention } from "@/lib/platform/attention/dismiss";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { backUp } from "@/test/backups";
import { approve, cardMerchant, checkoutOf, NO_FUNDS, tryCard } from "@/test/cards";
import { newCollector, on } from "@/test/collections";
import { newLinker } from "@/test/linking";
import { activeMandate, answerConsent, mandateForm, mandateRow, pollMandate } from "@/test/mandates";
import { attentionOf, key, newMerchant, payAtBank, row, send } from "@/test/merchant";
import { newCollector as newRunner } from "@/test/runs";
import { debitOrder, newSoftyMerchant } from "@/test/softycomp";
import { withStack } from "@/test/stack";
import { newTill } from "@/test/terminals";
import { catchUp } from "./catch-up";

withStack({ worker: false });

/** Paydesk's paid payments and the sandbox's, which must be the same ones. */
async function expectBooks(merchant, count) {
  const rows = await db().select().from(payments).where(eq(payments.connectionId, merchant.connection.id));
  const ours = rows.filter(({ status }) => status === "succeeded").map(({ amount }) => (amount / 100).toFixed(2));
  const theirs = (await merchant.movements("payment")).map(({ quantity }) => quantity);
  expect([ours.sort(), theirs.length]).toEqual([theirs.sort(), count]);
}

async function summaryOf({ id }) {
  const items = await db().select().from(attentionItems).where(eq(attentionItems.subjectId, id));
  return items.find(({ kind }) => kind === "restored").advice;
}

test.each(["card", "capitec"])("a %s period that was collected since is not collected again", async (kind) => {
  const merchant = await newCollector(kind, { start: dayOf(now(), "Africa/Johannesburg") });
  const restore = await backUp();
  const [{ id, periodKey }] = await merchant.run();
  await expect.poll(() => merchant.charges()).toHaveLength(1);

  await restore();
  expect(await merchant.run()).toEqual([]);
  await catchUp(merchant.connection.id);
  expect(await merchant.run()).toMatchObject([{ id, periodKey, status: "succeeded" }]);
  await expect(merchant.collect({ period: periodKey })).rejects.toThrow("has been collected already");
  await expectBooks(merchant, 1);
});

test("a mandate that the backup had yet to send is joined to its consent, and never put to the customer again", async () => {
  const merchant = await newMerchant({ webhooks: false });
  const queue = async () => (await createMandate(merchant.ctx, await mandateForm(merchant, "card"))).id;
  const [collected, signed, unsent] = [await queue(), await queue(), await queue()];
  const restore = await backUp();
  const lost = await queue();
  for (const id of [collected, signed, lost]) {
    await send(id);
    await answerConsent(id);
    await pollMandate(id);
    if (id === signed) continue;
    await collectMandate(id);
    for (const payment of await db().select().from(payments).where(eq(payments.mandateId, id))) await send(payment.id);
  }
  const [before, gone] = [await mandateRow(collected), await mandateRow(lost)];

  await restore();
  await catchUp(merchant.connection.id);
  for (const id of [collected, signed, unsent]) await send(id);
  await collectMandate(collected);
  expect([await mandateRow(collected), await mandateRow(signed), await mandateRow(unsent)]).toMatchObject([
    { status: "active", providerId: before.providerId },
    { status: "failed", statusReason: "made_before_restore" },
    { status: "pending" },
  ]);
  expect(await db().select().from(payments).where(eq(payments.mandateId, collected))).toHaveLength(1);
  await expectBooks(merchant, 2);
  expect(await summaryOf(merchant.connection)).toContain(gone.providerId);
});

test("DebiCheck runs that were sent since are rebuilt from Stitch's server, with their results", async () => {
  const merchant = await newRunner();
  const mandateId = await activeMandate(merchant, "debicheck", {
    day: String((await mandateRow(merchant.waiting[0].mandateId)).terms.schedule.day),
  });
  const draft = await merchant.build();
  const restore = await backUp();
  await send(await merchant.release(draft, "sftp"));
  await collectMandate(mandateId);
  const lost = await merchant.release(await merchant.build(), "sftp");
  await send(lost);
  await merchant.debits("collect");

  await restore();
  await expect(merchant.release(draft, "download")).rejects.toMatchObject({ code: "unavailable" });
  await merchant.debits("collect");
  await catchUp(merchant.connection.id);
  await collectMandate(mandateId);
  await expect(merchant.build()).rejects.toThrow("No DebiCheck collection is waiting");
  expect([await merchant.run(draft), await merchant.run(lost)]).toMatchObject([
    { status: "finished", count: 2 },
    { status: "finished", count: 1 },
  ]);
  await expectBooks(merchant, 3);
});

test("a collection that was lost with a downloaded run keeps its id and nonce, so Stitch would see a repeat", async () => {
  const merchant = await newRunner(1);
  const mandateId = await activeMandate(merchant, "debicheck", {
    day: String((await mandateRow(merchant.waiting[0].mandateId)).terms.schedule.day),
  });
  const queue = async () => {
    await collectMandate(mandateId);
    return db()
      .select({ id: payments.id, nonce: payments.nonce })
      .from(payments)
      .where(eq(payments.mandateId, mandateId));
  };
  const restore = await backUp();
  const first = await queue();
  await merchant.downloaded();

  await restore();
  await catchUp(merchant.connection.id);
  expect([await queue(), first.length]).toEqual([first, 1]);
  expect(await summaryOf(merchant.connection)).toContain("DebiCheck runs handed over by hand");
});

test("a linked account, which Stitch would charge twice, is charged once", async () => {
  const merchant = await newLinker({ webhooks: false });
  const account = await merchant.linkAccount();
  const sent = await merchant.charge(account, { amount: "1" });
  const unsent = await merchant.charge(account, { amount: "2" });
  const chosen = await merchant.charge(account, { amount: "3", when: "customer" });
  const token = linkTokenOf(await row(chosen));
  const request = { ...key(), amount: "4" };
  const restore = await backUp();
  await chooseAccount(token, account);
  const lost = await merchant.charge(account, request);
  for (const id of [sent, chosen, lost]) await send(id);

  await restore();
  await catchUp(merchant.connection.id);
  await chooseAccount(token, account);
  expect(await merchant.charge(account, request)).toBe(lost);
  for (let attempt = 0; attempt < 5; attempt++) for (const id of [sent, unsent, chosen, lost]) await send(id);
  await expectBooks(merchant, 3);
  expect([(await row(chosen)).status, await attentionOf(unsent)]).toEqual(["succeeded", ["no_answer"]]);
});

test("a customer who pays during the hold is charged when it ends, unless they had paid already", async () => {
  const merchant = await newLinker({ webhooks: false });
  const account = await merchant.linkAccount();
  const paid = await merchant.charge(account, { amount: "1", when: "customer" });
  const unpaid = await merchant.charge(account, { amount: "2", when: "customer" });
  async function pay(id) {
    await chooseAccount(linkTokenOf(await row(id)), account);
    await send(id);
  }
  const restore = await backUp();
  await pay(paid);

  await restore();
  for (const id of [paid, unpaid]) await pay(id);
  expect(await merchant.movements("payment")).toHaveLength(1);
  await catchUp(merchant.connection.id);
  for (const id of [paid, unpaid]) await send(id);
  await expectBooks(merchant, 2);
});

test("card payments and their refunds come back, and a link that was paid takes no second card", async () => {
  const merchant = await cardMerchant();
  const cardId = await merchant.saved();
  const link = await merchant.link({ payBy: "card" });
  const request = { ...key(), cardId, amount: "55" };
  const restore = await backUp();
  await tryCard(link, NO_FUNDS);
  await tryCard(link);
  await approve(link);
  const lost = await merchant.charge(request);
  await send(lost);
  const refund = await merchant.refund(link, "70");
  await send(refund);

  await restore();
  await catchUp(merchant.connection.id);
  expect(await checkoutOf(link)).toMatchObject({ status: "succeeded", card: null });
  expect(await merchant.charge(request)).toBe(lost);
  await send(lost);
  await expectBooks(merchant, 2);
  expect(await row(refund)).toMatchObject({ paymentId: link, amount: 7000 });
  await expect(merchant.refund(link, "70")).rejects.toMatchObject({ code: "invalid" });
});

test("a terminal sale that waited in the backup goes to a person, and not to the terminal again", async () => {
  const till = await newTill();
  const sale = await till.sale();
  const restore = await backUp();
  await send(sale);
  await till.tap();

  await restore();
  await catchUp(till.connectionId);
  await send(sale);
  await expect(till.tap()).rejects.toThrow("/control/tap");
  expect(await till.movements("payment")).toHaveLength(1);
  expect(await attentionOf(sale)).toEqual(["no_answer"]);
  expect(await summaryOf(till.connection)).toContain("terminal sales");
});

test("Softy Comp is not given a debit order twice", async () => {
  const merchant = await newSoftyMerchant();
  const { ctx, softyId } = merchant;
  const waiting = await merchant.order();
  const form = merchant.form((await debitOrder(waiting)).customerId, { reference: "Gym" });
  const restore = await backUp();
  for (const id of [waiting, (await createDebitOrder(ctx, form)).id]) await send(id);

  await restore();
  await expect(createDebitOrder(ctx, form)).rejects.toMatchObject({ code: "unavailable" });
  await catchUp(softyId);
  await expect(createDebitOrder(ctx, form)).rejects.toMatchObject({ code: "repeated" });
  await send(waiting);
  expect((await merchant.held()).collections).toHaveLength(2);
  expect(await db().select().from(debitOrders).where(eq(debitOrders.connectionId, softyId))).toMatchObject([
    { status: "active" },
    { status: "active" },
  ]);
});

const invoiceRow = async (id) => (await db().select().from(invoices).where(eq(invoices.id, id)))[0];

async function debtsItem({ organizationId }) {
  const items = await db().select().from(attentionItems).where(eq(attentionItems.organizationId, organizationId));
  return items.find(({ kind }) => kind === "debts");
}

/** Each request has a key of its own that it can be repeated with. */
async function creditor() {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx } = merchant;
  const ask = async (invoiceId, reference, amount = "100") => {
    const { id } = await createPayment(ctx, { ...key(), invoiceId, reference, amount });
    await send(id);
    return id;
  };
  return {
    ...merchant,
    ask,
    customer: async (name) => (await createCustomer(ctx, { idempotencyKey: name, name })).id,
    issue: async (customerId, reference) =>
      (
        await createInvoice(ctx, {
          idempotencyKey: reference,
          customerId,
          reference,
          amount: "100",
          dueOn: "2099-01-01",
        })
      ).id,
    async pay(...order: Parameters<typeof ask>) {
      const id = await ask(...order);
      await payAtBank(id);
      await pollStatus(id);
      return id;
    },
  };
}

test("payments made since go back on their invoices, and a person hears of one that names none", async () => {
  const merchant = await creditor();
  const { ctx, customer, issue, ask, pay } = merchant;
  const LONG = "A-NUMBER-LONGER-THAN-A-BANK-TAKES";
  const debtor = await customer("Debtor");
  const [older, paid, asked] = [await issue(debtor, "INV-1"), await issue(debtor, LONG), await issue(debtor, "INV-3")];
  const unknown = await issue(await customer("Other debtor"), "INV-4");
  const restore = await backUp();
  await pay(paid, LONG.slice(0, 20));
  const link = await ask(asked, "For INV-3", "60");
  const untied = await pay(unknown, "Thanks");

  await restore();
  await expect(ask(paid, "Again")).rejects.toMatchObject({ code: "unavailable" });
  await catchUp(merchant.connection.id);
  expect(await Promise.all([older, paid, asked, unknown].map(invoiceRow))).toMatchObject([
    { outstanding: 10_000, reserved: 0 },
    { status: "paid" },
    { outstanding: 10_000, reserved: 6000 },
    { outstanding: 10_000, reserved: 0 },
  ]);
  await expect(ask(paid, "Again")).rejects.toThrow("Nothing is owed");
  expect((await checkoutOf(link)).payUrl).toContain("http");
  await payAtBank(link);
  await pollStatus(link);
  expect(await invoiceRow(asked)).toMatchObject({ outstanding: 4000, reserved: 0 });

  const item = await debtsItem(ctx);
  expect(item.advice.match(/pay_\w+/g)).toEqual([untied]);
  expect(await areDebtsInDoubt(db(), ctx)).toBe(true);
  await dismissAttention(ctx, item.id);
  expect(await areDebtsInDoubt(db(), ctx)).toBe(false);
  await expectBooks(merchant, 3);
});

test("a lost customer and invoice that are asked for again get their ids back, and the invoice its payment", async () => {
  const merchant = await creditor();
  const restore = await backUp();
  const customerId = await merchant.customer("Debtor");
  const invoiceId = await merchant.issue(customerId, "INV-1");
  const paymentId = await merchant.pay(invoiceId, "INV-1");

  await restore();
  await catchUp(merchant.connection.id);
  expect(await merchant.issue(await merchant.customer("Debtor"), "INV-1")).toBe(invoiceId);
  expect(await invoiceRow(invoiceId)).toMatchObject({ customerId, status: "paid" });
  expect(await row(paymentId)).toMatchObject({ customerId, onAccount: true, untied: false });
});

test.each([
  ["a link that names it", true],
  ["a payment that does not", false],
])("a month whose debit failed since, and that was paid by %s, is not debited or told of again", async (_, named) => {
  const merchant = await newCollector("card", { start: dayOf(now(), "Africa/Johannesburg") });
  const { ctx, connection } = merchant;
  await setRetryPolicy(ctx, { times: 1, daysApart: 3 });
  const choices = { enabled: ["failed_debit", "receipt", "reminder"], reminderDays: [1], remindAt: now() };
  const [settings] = await db()
    .insert(messageSettings)
    .values({ ...newRow("message", ctx), ...choices })
    .returning();
  const { id: customerId } = await createCustomer(ctx, { ...key(), name: "Other debtor" });
  await createInvoice(ctx, {
    ...key(),
    customerId,
    reference: "INV-1",
    amount: "5",
    dueOn: dayOf(now(), ctx.timeZone),
  });
  await merchant.atBank({ failWith: "insufficientFunds" });
  const restore = await backUp();
  await merchant.run();
  const [january] = await db().select().from(invoices).where(eq(invoices.mandateId, merchant.id));
  const reference = named ? january.reference : "Thanks";
  const { id } = await createPayment(ctx, { ...key(), invoiceId: january.id, reference, amount: "499" });
  await send(id);
  await payAtBank(id);
  await merchant.atBank({ failWith: null });

  await restore();
  await catchUp(connection.id);
  expect(await invoiceRow(january.id)).toMatchObject({ status: named ? "paid" : "open" });
  const later = addDays(january.dueOn, 4);
  on(later);
  for (const debit of await merchant.rows()) await pollStatus(debit.id);
  await queueReminders(settings.id);
  const waiting = () => db().$count(messages, and(ownedBy(messages, ctx), eq(messages.status, "queued")));
  expect([await merchant.run(), await waiting()]).toMatchObject([[{ status: "failed" }], 0]);
  await expectBooks(merchant, 1);

  // A person who has looked lets the chase go on.
  await dismissAttention(ctx, (await debtsItem(ctx)).id);
  await queueReminders(settings.id);
  expect(await waiting()).toBe(1);
  expect(await merchant.look(addDays(later, 1))).toHaveLength(named ? 1 : 2);
});

test("a lost retry that failed is not tried again, when a link has since paid its invoice", async () => {
  const merchant = await newCollector("card", { start: dayOf(now(), "Africa/Johannesburg") });
  const { ctx, connection } = merchant;
  await setRetryPolicy(ctx, { times: 2, daysApart: 1 });
  await merchant.atBank({ failWith: "insufficientFunds" });
  await merchant.run();
  const planned = and(eq(payments.mandateId, merchant.id), isNotNull(payments.retryAt));
  async function retryNow() {
    await db().update(payments).set({ retryAt: now(), nextPollAt: null }).where(planned);
    return merchant.run();
  }
  // Once history has been read, the link comes back as news, and pays the invoice before the retry is found.
  await restartPass(db(), connection, {});
  await finishImport(connection.id);
  const restore = await backUp();
  expect(await retryNow()).toHaveLength(2);
  const [{ reference }] = await db().select().from(invoices).where(eq(invoices.mandateId, merchant.id));
  const { id } = await createPayment(ctx, { ...key(), reference, amount: "499" });
  await send(id);
  await payAtBank(id);
  await merchant.atBank({ failWith: null });

  await restore();
  await catchUp(connection.id);
  await dismissAttention(ctx, (await debtsItem(ctx)).id);
  expect(await retryNow()).toMatchObject([{ status: "failed" }, { status: "failed" }]);
  await expectBooks(merchant, 1);
});
