import { eq, sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { debitOrders } from "@/db/schema/softycomp";
import { usageReports } from "@/db/schema/subscriptions";
import { DAY } from "@/lib/base/clock";
import { kindOf } from "@/lib/base/ids";
import { createCollection } from "@/lib/billing/collections/create";
import { reviewCollection } from "@/lib/billing/collections/review";
import { createDebitOrder, reviewDebitOrder } from "@/lib/billing/softycomp/orders/create";
import { reportUsage, reviewUsage } from "@/lib/billing/subscriptions/usage/report";
import { advanceBatch } from "@/lib/movements/batches/advance";
import { createPayout } from "@/lib/movements/payouts/create";
import { reviewPayout } from "@/lib/movements/payouts/review";
import { createCardCharge, reviewCardCharge } from "@/lib/movements/rails/cards/charge";
import { createCharge } from "@/lib/movements/rails/linked-account/charge";
import { reviewCharge } from "@/lib/movements/rails/linked-account/review";
import { createSale } from "@/lib/movements/rails/terminals/charge";
import { registerTerminal } from "@/lib/movements/rails/terminals/create";
import { reviewSale } from "@/lib/movements/rails/terminals/review";
import { createVaultCharge } from "@/lib/movements/rails/vault/charge";
import { reviewVaultCharge } from "@/lib/movements/rails/vault/review";
import { saveDestination } from "@/lib/movements/rails/vault/save";
import { createRefund } from "@/lib/movements/refunds/create";
import { reviewRefund } from "@/lib/movements/refunds/review";
import { confirm, HEADINGS, upload } from "@/test/batches";
import { cardMerchant } from "@/test/cards";
import { newCollector } from "@/test/collections";
import { newLinker } from "@/test/linking";
import { ACCOUNT, eventsOf, key, newMerchant } from "@/test/merchant";
import { newSoftyMerchant } from "@/test/softycomp";
import { withStack } from "@/test/stack";
import { newSubscriber } from "@/test/subscriptions";
import { later, newTill } from "@/test/terminals";
import { takeTurn } from "./guard";

withStack({ worker: false, unposted: true });

const MONEY = { amount: "20", reference: "INV-1" };
const STOPPED = { code: "changed", fields: { another: expect.stringContaining("Nothing was sent") } };
const TABLES = { payment: payments, payout: payouts, refund: refunds, debitOrder: debitOrders, usage: usageReports };

function change(id, values) {
  const table = TABLES[kindOf(id)];
  return db().update(table).set(values).where(eq(table.id, id));
}

/** A dialog, opened afresh for each call by a member in a browser. */
function dialog(merchant, review, create, form) {
  const person = (role) => ({ ...merchant.as(role), session: { id: role, fresh: true } });
  return {
    merchant,
    alike: async (more = {}) => (await review(person("admin"), { ...form, ...key(), ...more })).alike,
    confirm: async (more = {}, role = "finance") => (await create(person(role), { ...form, ...key(), ...more })).id,
    withoutBrowser: () => create(merchant.ctx, { ...form, ...key() }),
  };
}

const DIALOGS = {
  async payout() {
    const merchant = await newMerchant({ webhooks: false });
    return dialog(merchant, reviewPayout, createPayout, { ...MONEY, beneficiary: ACCOUNT });
  },
  async "payout to a linked account"() {
    const merchant = await newLinker({ webhooks: false });
    return dialog(merchant, reviewPayout, createPayout, { ...MONEY, accountId: await merchant.linkAccount() });
  },
  async refund() {
    const merchant = await newMerchant({ webhooks: false });
    const form = { ...MONEY, paymentId: await merchant.paid("500"), reason: "duplicate" };
    return { ...dialog(merchant, reviewRefund, createRefund, form), ...form };
  },
  async "saved-card charge"(capture = "now") {
    const merchant = await cardMerchant();
    return dialog(merchant, reviewCardCharge, createCardCharge, { ...MONEY, capture, cardId: await merchant.saved() });
  },
  hold: () => DIALOGS["saved-card charge"]("later"),
  async "Vault charge"() {
    const merchant = await newMerchant({ webhooks: false });
    const { id } = await saveDestination(merchant.ctx, {
      ...key(),
      name: "Gateway",
      url: "https://gateway.example/pay",
      template: '{"amount":{{amount.cents}},"order":"{{payment.id}}","pan":"{{card.number}}"}',
      approvalField: "status",
      approvalValue: "APPROVED",
      declineValue: "DECLINED",
    });
    const form = { ...MONEY, destinationId: id, version: 1, token: "a-token-of-the-vault" };
    return dialog(merchant, reviewVaultCharge, createVaultCharge, form);
  },
  async "linked-account charge"() {
    const merchant = await newLinker({ webhooks: false });
    return dialog(merchant, reviewCharge, createCharge, { ...MONEY, accountId: await merchant.linkAccount() });
  },
  async "terminal sale"() {
    const merchant = await newTill();
    // A terminal takes one sale at a time, so each goes to its own.
    const onIdle = (act) => async (ctx, form) => {
      const { idempotencyKey: serialNumber } = form;
      const terminal = {
        idempotencyKey: `till-${serialNumber}`,
        connectionId: merchant.connectionId,
        name: "Till",
        serialNumber,
      };
      return act(ctx, { ...form, terminalId: (await registerTerminal(merchant.ctx, terminal)).id });
    };
    return dialog(merchant, onIdle(reviewSale), onIdle(createSale), MONEY);
  },
  async collection() {
    const merchant = await newCollector("card", { frequency: "", amount: "" });
    return dialog(merchant, reviewCollection, createCollection, { ...MONEY, mandateId: merchant.id });
  },
  async "debit order"() {
    const merchant = await newSoftyMerchant();
    return dialog(merchant, reviewDebitOrder, createDebitOrder, merchant.form(await merchant.newClient()));
  },
  async "usage report"() {
    const merchant = await newSubscriber({ webhooks: false });
    const subscriptionId = await merchant.active({ model: "usage", amount: "2.50" });
    return dialog(merchant, reviewUsage, reportUsage, { subscriptionId, units: 8 });
  },
};

/** Starts the confirmations while their turn is held, so that each has begun before any commits. */
async function together(owner, kind, confirmations) {
  let results: Promise<PromiseSettledResult<string>[]>;
  await db().transaction(async (tx) => {
    await takeTurn(tx, owner, kind);
    results = Promise.allSettled(confirmations.map((start) => start()));
    const blocked = sql`select from pg_locks where locktype = 'advisory' and not granted
      and database = (select oid from pg_database where datname = current_database())`;
    await expect.poll(async () => (await db().execute(blocked)).length).toBe(confirmations.length);
  });
  return results;
}

test.each(Object.keys(DIALOGS))("a %s is made again only by someone who has seen each one like it", async (name) => {
  const { merchant, alike, confirm, withoutBrowser } = await DIALOGS[name]();
  expect(await alike()).toEqual([]);
  const form = key();
  const first = await confirm(form);
  // A second press is the same request. After a reload it is a new one.
  expect(await confirm(form)).toBe(first);
  await expect(confirm()).rejects.toMatchObject(STOPPED);
  expect(await alike()).toMatchObject([{ id: first, by: "Test finance", href: expect.stringMatching(/\/\w{3}_/) }]);

  // Two people have seen the first, and both say that theirs is another.
  const both = ["admin", "owner"].map((role) => () => confirm({ alikeSeen: [first] }, role));
  const results = await together(merchant.ctx, kindOf(first), both);
  expect(results.flatMap((result) => result.reason ?? [])).toMatchObject([STOPPED]);
  const [second] = results.flatMap((result) => result.value ?? []);
  expect((await alike()).map(({ id }) => id)).toEqual([second, first]);
  expect(await eventsOf(second)).toContain(`${kindOf(first)}.confirmed_as_another`);

  for (const id of [first, second]) await change(id, { status: kindOf(id) === "usage" ? "refused" : "failed" });
  expect(await alike()).toEqual([]);
  await confirm();
  await withoutBrowser();
  expect(await alike()).toHaveLength(2);
});

describe("a payout", () => {
  test("is like one to the same account with its amount for 7 days, or its reference for 60", async () => {
    const { alike, confirm } = await DIALOGS.payout();
    const id = await confirm();
    expect(await alike({ beneficiary: { ...ACCOUNT, accountNumber: "4009994560" } })).toEqual([]);
    expect(await alike({ amount: "21", reference: "INV-2" })).toEqual([]);
    expect(await (await DIALOGS.payout()).alike()).toEqual([]);
    for (const [days, form, count] of [
      [6.5, { reference: "INV-2" }, 1],
      [7.5, { reference: "INV-2" }, 0],
      [59.5, { amount: "21", reference: "inv-1" }, 1],
      [60.5, {}, 0],
    ]) {
      later(days * DAY);
      expect(await alike(form), `after ${days} days`).toHaveLength(count);
    }
    later(0);
    for (const status of ["cancelled", "reversed", "rejected"]) {
      await change(id, { status });
      expect(await alike(), status).toEqual([]);
    }
  });

  test("that is like many needs only the latest five to be seen", async () => {
    const { alike, confirm, withoutBrowser } = await DIALOGS.payout();
    for (let made = 0; made < 7; made++) await withoutBrowser();
    const alikeSeen = (await alike()).map(({ id }) => id);
    expect(alikeSeen).toHaveLength(5);
    await confirm({ alikeSeen });
    await expect(confirm({ alikeSeen })).rejects.toMatchObject(STOPPED);
  });
});

test.each(["payout", "refund"])("a %s stops at a confirmed batch's row, which is seen only once", async (kind) => {
  const { merchant, alike, confirm: send, paymentId } = await DIALOGS[kind]();
  const file = {
    payout: [HEADINGS, `Supplier,Absa,${ACCOUNT.accountNumber},20.00,OTHER`],
    refund: ["Payment,Amount,Reason", `${paymentId},20.00,duplicate`],
  };
  const batch = await upload(merchant.ctx, file[kind], kind);
  expect(await alike()).toEqual([]);
  await confirm(merchant.ctx, batch);
  await expect(send()).rejects.toMatchObject(STOPPED);
  const [waiting] = await alike();
  expect(waiting).toMatchObject({ href: `/payouts/batches/${batch}`, by: "Test owner" });

  await advanceBatch(batch);
  expect(await alike()).toMatchObject([{ status: "Queued" }]);
  await send({ alikeSeen: [waiting.id] });
});

test("of a batch and a like payout that are confirmed at the same moment, one is stopped", async () => {
  const { merchant, confirm: send } = await DIALOGS.payout();
  const batch = await upload(merchant.ctx, [HEADINGS, `Supplier,Absa,${ACCOUNT.accountNumber},20.00,INV-1`]);
  const results = await together(merchant.ctx, "payout", [send, () => confirm(merchant.ctx, batch)]);
  expect(results.flatMap((result) => result.reason ?? [])).toMatchObject([{ code: "changed" }]);
});

test("a refund of another amount counts only if it was made after the form was opened", async () => {
  const { alike, confirm } = await DIALOGS.refund();
  const first = await confirm({ refundsSeen: 0 });
  await expect(confirm({ amount: "25", refundsSeen: 0 })).rejects.toMatchObject(STOPPED);
  expect(await alike({ amount: "25", refundsSeen: 0 })).toMatchObject([{ id: first }]);
  await confirm({ amount: "25", refundsSeen: 1 });
});

test("a charge is like the customer's payment by any method, unless the money came to nothing", async () => {
  const { merchant, alike } = await DIALOGS["saved-card charge"]();
  await merchant.link(MONEY);
  const id = await merchant.link({ ...MONEY, customerId: merchant.customerId });
  expect(await alike({ amount: "21", reference: "INV-2" })).toEqual([]);
  expect(await alike()).toMatchObject([{ id, what: "Payment of R\u00a020.00", reference: "INV-1" }]);
  await change(id, { status: "succeeded", funds: "unsettled" });
  expect(await alike()).toEqual([]);
  await change(id, { funds: "received", refunded: 2000 });
  expect(await alike()).toEqual([]);
  await change(id, { status: "failed", statusReason: "untraced", refunded: 0 });
  expect(await alike()).toMatchObject([{ id, status: "It may have been paid" }]);
});

test("a linked-account charge is like any that the customer can still pay", async () => {
  const { alike, confirm } = await DIALOGS["linked-account charge"]();
  const id = await confirm({ when: "customer" });
  expect(await alike({ amount: "21", reference: "INV-2" })).toMatchObject([{ id, status: "Pending" }]);
});

test("a till may take one amount from many people, and counts the tip", async () => {
  const { alike, confirm } = await DIALOGS["terminal sale"]();
  const id = await confirm({ tip: "5" });
  expect(await alike({ tip: "5" })).toMatchObject([{ id }]);
  expect(await alike({ tip: "5", reference: "INV-2" })).toEqual([]);
  expect(await alike({ amount: "30" })).toEqual([]);
});
