import { afterEach, expect, test } from "vitest";
import { db } from "@/db/client";
import { setClock } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import { newId } from "@/lib/base/ids";
import { withdrawAttempt } from "@/lib/billing/collections/withdraw-attempt";
import { observeDeposit } from "@/lib/books/provider-import/deposit";
import { lockMovement } from "@/lib/engine/status/tables";
import { createRefund } from "@/lib/movements/refunds/create";
import { reviewRefund } from "@/lib/movements/refunds/review";
import { createCustomer } from "@/lib/parties/customers/create";
import { standingsOf } from "@/lib/parties/debts/load";
import { newDebtor } from "@/test/debtor";
import { accountFaults } from "@/test/ledger";
import { attentionOf, key, row } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { earlierWiring } from "./earlier";

withStack({ worker: false });

afterEach(async () => {
  setClock(() => new Date());
  expect(await accountFaults()).toEqual([]);
});

async function newCreditor() {
  const debtor = await newDebtor();
  const { ctx, connection, customer } = debtor;
  const becomes = (id, status, time = new Date()) => debtor.becomes(id, status, time.toISOString());
  return {
    ...debtor,
    becomes,
    issue: (reference, more = {}) =>
      debtor.issue({ reference, amount: 499_00, issuedOn: addDays(dayOf(new Date(), ctx.timeZone), -5), ...more }),
    owes: async () => (await standingsOf(db(), [customer.id])).get(customer.id),
    arrives: async (reference, amount, more = {}, time?) =>
      becomes(await debtor.payment({ reference, amount, ...more }), "succeeded", time),
    deposit(reference, amount) {
      const seen = { kind: "deposit", providerId: newId("deposit"), amount, reference, createdAt: new Date() };
      return db().transaction((tx) => observeDeposit(tx, connection, seen, false));
    },
    order: (paymentId, amount) => ({ ...key(), paymentId, amount, reason: "requested_by_user" }),
  };
}

test("a link from before its invoice reserves it, and is withdrawn once other money pays it", async () => {
  const { link, issue, deposit, payment, customer } = await newCreditor();
  const id = await link({ amount: "499", reference: "Inv 9002" });
  const foreign = await payment({ reference: "INV-9002" });
  expect(await issue("INV-9002")).toMatchObject({ outstanding: 499_00, reserved: 499_00 });
  expect([await row(id), await row(foreign)]).toMatchObject([{ customerId: customer.id }, { onAccount: false }]);
  await deposit("INV-9002", 499_00);
  await withdrawAttempt(id);
  expect(await row(id)).toMatchObject({ status: "cancelled" });
});

test("money from before its invoice was entered pays it, unless it is older, another's or taken off already", async () => {
  const { ctx, issue, arrives, deposit } = await newCreditor();
  const other = await createCustomer(ctx, { ...key(), name: "Other" });
  await arrives("INV-88", 1_00, {}, new Date(Date.now() - 10 * 86_400_000));
  await arrives("INV-88", 2_00, { customerId: other.id });
  await arrives("INV-888", 4_00);
  await arrives("For inv88 thanks", 100_00);
  await deposit("ACME INV 88", 200_00);
  expect(await issue("INV-88")).toMatchObject({ paid: 300_00, outstanding: 199_00 });

  for (const reference of ["INV-89", "INV-90"]) await arrives(reference, 100_00);
  expect(await issue("INV-89", { paidBefore: 100_00 })).toMatchObject({ outstanding: 399_00 });
  expect(await issue("INV-90", { amount: 399_00, net: true })).toMatchObject({ outstanding: 399_00 });
});

test("an invoice does not wait for a payment that is locked, and a job allocates it", async () => {
  const { issue, arrives, reload } = await newCreditor();
  const id = await arrives("INV-91", 499_00);
  const invoice = await db().transaction(async (tx) => {
    await lockMovement(tx, id);
    return issue("INV-91");
  });
  expect(invoice.status).toBe("open");
  expect(await db().execute(`select 1 from graphile_worker.jobs where key = 'allocate_earlier:${id}'`)).toHaveLength(1);
  await earlierWiring.jobs.allocate_earlier.run(id);
  expect(await reload(invoice.id)).toMatchObject({ status: "paid" });
});

test.each([
  [499_00, 0],
  [100_00, 399_00],
])("refunding the first of two payments uses the second's %i before it forgives", async (second, credited) => {
  const { ctx, issue, arrives, becomes, order, owes, reload } = await newCreditor();
  const program = { ...ctx, session: undefined };
  const { id } = await issue("INV-7");
  const first = await arrives("INV-7", 499_00);
  await arrives("INV-7", second);
  expect(await reviewRefund(program, order(first, "499"))).toMatchObject({ covered: second });
  await becomes((await createRefund(program, order(first, "499"))).id, "succeeded");
  expect(await reload(id)).toMatchObject({ status: "paid", paid: second, credited });
  expect(await owes()).toEqual({ outstanding: 0, credit: 0 });
});

test("credit that was paid out of a payment that is then reversed is reported, and later credit stays to meet it", async () => {
  const { ctx, issue, arrives, becomes, payout, order } = await newCreditor();
  await issue("INV-7");
  const first = await arrives("INV-7", 699_00);
  await becomes(await payout("200", { creditOf: first }), "succeeded");
  await becomes(first, "reversed");
  expect(await attentionOf(first)).toContain("overpaid");

  const creditOf = await arrives("INV-7", 749_00);
  await expect(payout("51", { creditOf })).rejects.toThrow(/only R.50.00 of this credit/);
  await expect(reviewRefund(ctx, order(creditOf, "51"))).rejects.toThrow(/only R.50.00 of this credit/);
  await payout("50", { creditOf });
  expect(await attentionOf(first)).toContain("overpaid");
});
