import { eq, inArray } from "drizzle-orm";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { db } from "@/db/client";
import { allocations, creditNotes, invoices, tenders } from "@/db/schema/invoices";
import { organizations } from "@/db/schema/organizations";
import { payments } from "@/db/schema/payments";
import { refunds } from "@/db/schema/refunds";
import { AppError } from "@/lib/base/errors";
import { randomText } from "@/lib/base/ids";
import { changeStatus, tellFeatures } from "@/lib/engine/status/change";
import { lockMovement } from "@/lib/engine/status/tables";
import { balancesAt } from "@/lib/ledger/balances";
import { createCustomer } from "@/lib/parties/customers/create";
import { mergeCustomers } from "@/lib/parties/customers/merge";
import { newRow } from "@/lib/platform/access/owned";
import { insertRow, loadRow, updateRow } from "@/lib/platform/rows";
import { newBooks } from "@/test/books";
import { accountFaults } from "@/test/ledger";
import { withStack } from "@/test/stack";
import { issueInvoices } from "./issue";
import { standingsOf } from "./load";
import { allocatePayment, releasePayment } from "./payments";
import { creditDebt, voidDebt, writeOffDebt } from "./reduce";

withStack({ worker: false });

let books: Awaited<ReturnType<typeof newBooks>>;
beforeAll(async () => {
  books = await newBooks();
});

const atomically = (work) => db().transaction(work);
const read = (id) => loadRow(db(), invoices, id, "invoice");

async function newDebtor({ ctx, paymentRow, connection } = books) {
  const { id: customerId } = await createCustomer(ctx, { idempotencyKey: randomText(20), name: randomText(8) });
  const move = (id, status) =>
    atomically(async (tx) =>
      changeStatus(tx, await lockMovement(tx, id), { status, statusReason: null, statusDetail: null }, ctx),
    );
  const pay = (amount, invoice, status = "pending") =>
    atomically(async (tx) => {
      const row = await insertRow(tx, payments, paymentRow({ amount, customerId, status }));
      return allocatePayment(tx, ctx.actor, row, invoice ? [{ invoiceId: invoice.id, amount }] : []);
    });
  return {
    customerId,
    move,
    attempt: pay,
    arrive: (amount, invoice?) => pay(amount, invoice, "succeeded"),
    standing: async () => (await standingsOf(db(), [customerId])).get(customerId),
    async owe(amount) {
      const draft = { customerId, amount, reference: randomText(8), dueOn: "2026-01-31", origin: "api" };
      return (await atomically((tx) => issueInvoices(tx, ctx, [draft])))[0];
    },
    refund: (payment, amount, debtStands) =>
      atomically(async (tx) => {
        const row = newRow("refund", ctx);
        const common = { connectionId: connection.id, currency: "ZAR", reference: "R", reason: "requested_by_user" };
        const standing = { status: "pending", statusAt: row.createdAt, paymentId: payment.id };
        const refund = await insertRow(tx, refunds, { ...row, ...common, ...standing, amount, debtStands });
        await tellFeatures(tx, refund, ctx);
        return refund;
      }),
  };
}

const index = fc.nat(5);
const rand = fc.constantFrom(100, 250, 499, 500).map((amount) => amount * 100);
const step = fc.oneof(
  { weight: 2, arbitrary: fc.tuple(fc.constant("owe"), rand) },
  { weight: 5, arbitrary: fc.tuple(fc.constant("attempt"), rand, index) },
  { weight: 5, arbitrary: fc.tuple(fc.constant("end"), fc.constantFrom("succeeded", "succeeded", "failed"), index) },
  fc.tuple(fc.constant("end"), fc.constant("reversed"), index),
  fc.tuple(fc.constantFrom("arrive", "credit"), rand, index),
  fc.tuple(fc.constant("refund"), fc.boolean(), index),
  fc.tuple(fc.constantFrom("void", "writeOff", "release"), fc.constant(0), index),
);

test("whatever races, no attempt that is still wanted takes more than is owed, and the ledger agrees", async () => {
  const { ctx } = books;
  const LATER = { pending: ["succeeded", "failed"], failed: ["succeeded"], succeeded: ["reversed"], reversed: [] };
  const rounds = fc.array(fc.array(step, { minLength: 1, maxLength: 3 }), { minLength: 6, maxLength: 10 });

  await fc.assert(
    fc.asyncProperty(rounds, async (steps) => {
      const debtor = await newDebtor();
      const [owed, paid] = [[await debtor.owe(499_00)], []];
      const busy = new Set();

      async function play([what, value, n]) {
        const invoice = owed[n % owed.length];
        if (what === "owe") return owed.push(await debtor.owe(value));
        if (what === "attempt" || what === "arrive") return paid.push(await debtor[what](value, invoice));
        if (what === "credit")
          return atomically((tx) => creditDebt(tx, ctx, invoice, { amount: value, reason: "Test" }));
        if (what === "void") return atomically((tx) => voidDebt(tx, ctx, invoice, "Test"));
        if (what === "writeOff") return atomically((tx) => writeOffDebt(tx, ctx, invoice, "Test"));

        const id = paid[n % paid.length]?.id;
        if (!id || busy.has(id)) return;
        busy.add(id);
        const payment = await loadRow(db(), payments, id, "payment");
        if (what === "release")
          return atomically(async (tx) => releasePayment(tx, ctx.actor, await lockMovement(tx, id)));
        if (payment.refunded > 0) return;
        if (what === "end") return LATER[payment.status].includes(value) && debtor.move(id, value);
        if (payment.status === "succeeded")
          await debtor.move((await debtor.refund(payment, payment.amount / 2, value)).id, "succeeded");
      }

      for (const round of steps) {
        busy.clear();
        for (const outcome of await Promise.allSettled(round.map(play))) {
          if (outcome.status === "rejected" && !(outcome.reason instanceof AppError)) throw outcome.reason;
        }
        const ids = owed.map(({ id }) => id);
        const live = await db()
          .select()
          .from(allocations)
          .innerJoin(tenders, eq(tenders.id, allocations.tenderId))
          .where(inArray(allocations.invoiceId, ids));
        for (const { id, outstanding } of await db().select().from(invoices).where(inArray(invoices.id, ids))) {
          const wanted = live.filter(
            (row) => row.allocations.invoiceId === id && row.tenders.state === "pending" && !row.tenders.withdrawAt,
          );
          expect(wanted.reduce((sum, row) => sum + row.allocations.asked, 0)).toBeLessThanOrEqual(outstanding);
        }
      }

      const { outstanding, credit } = await debtor.standing();
      const [debts, money] = await Promise.all(
        [invoices, payments].map((table) => db().select().from(table).where(eq(table.customerId, debtor.customerId))),
      );
      const charged = debts.map((row) => (row.status === "void" ? 0 : row.amount - row.credited - row.writtenOff));
      const kept = money.map((row) => (row.onAccount && row.status === "succeeded" ? row.refunded - row.amount : 0));
      expect(outstanding - credit).toBe([...charged, ...kept].reduce((sum, amount) => sum + amount));
      expect(await accountFaults()).toEqual([]);
    }),
    { numRuns: 25 },
  );
}, 120_000);

test("of ten attempts at once for one debt, one is taken", async () => {
  const debtor = await newDebtor();
  const invoice = await debtor.owe(499_00);
  const tries = await Promise.allSettled(Array.from({ length: 10 }, () => debtor.attempt(499_00, invoice)));
  expect(tries.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
  expect(await read(invoice.id)).toMatchObject({ outstanding: 499_00, reserved: 499_00 });
});

test("a failure that succeeds after all pays the debt, and the attempt that replaced it is withdrawn", async () => {
  const debtor = await newDebtor();
  const invoice = await debtor.owe(499_00);
  const first = await debtor.attempt(499_00, invoice);
  await debtor.move(first.id, "failed");
  const second = await debtor.attempt(499_00, invoice);
  await debtor.move(first.id, "succeeded");
  expect((await read(invoice.id)).status).toBe("paid");
  expect((await loadRow(db(), tenders, second.id, "tender")).withdrawAt).not.toBeNull();

  await debtor.move(second.id, "succeeded");
  expect(await debtor.standing()).toEqual({ outstanding: 0, credit: 499_00 });
  expect(await debtor.owe(600_00)).toMatchObject({ paid: 499_00, outstanding: 101_00 });
  await debtor.move(first.id, "reversed");
  expect(await read(invoice.id)).toMatchObject({ status: "open", outstanding: 499_00 });
});

test("a refund takes credit first, keeps it from the next invoice meanwhile, and ends the debt unless that stands", async () => {
  const debtor = await newDebtor();
  const invoice = await debtor.owe(500_00);
  const payment = await debtor.arrive(600_00, invoice);
  const ofCredit = await debtor.refund(payment, 100_00, false);
  expect((await debtor.owe(50_00)).paid).toBe(0);
  await debtor.move(ofCredit.id, "succeeded");
  expect(await read(invoice.id)).toMatchObject({ status: "paid", credited: 0 });

  await debtor.move((await debtor.refund(payment, 200_00, false)).id, "succeeded");
  expect(await read(invoice.id)).toMatchObject({ status: "paid", paid: 300_00, credited: 200_00 });
  await debtor.move((await debtor.refund(payment, 120_00, true)).id, "succeeded");
  expect(await read(invoice.id)).toMatchObject({ status: "open", outstanding: 120_00, credited: 200_00 });
});

test("after a merge, the credit of one pays the invoice of the other", async () => {
  const [one, other] = [await newDebtor(), await newDebtor()];
  const invoice = await one.owe(499_00);
  await other.arrive(500_00);
  await mergeCustomers(books.ctx, { id: one.customerId, otherId: other.customerId });
  expect((await read(invoice.id)).status).toBe("paid");
  expect(await one.standing()).toEqual({ outstanding: 0, credit: 1_00 });
});

test("credit notes and a void take back exactly the VAT, and money after a write-off is recovered", async () => {
  const own = await newBooks();
  const { ctx } = own;
  await updateRow(db(), organizations, ctx.organizationId, { vatNumber: "4000000000", vatFrom: "2020-01-01" });
  const debtor = await newDebtor(own);
  const invoice = await debtor.owe(100_00);
  expect(await balancesAt(db(), ctx)).toMatchObject({ receivable: 100_00, sales: -86_96, vat: -13_04 });

  for (let n = 0; n < 2; n++)
    await atomically((tx) => creditDebt(tx, ctx, invoice, { amount: 33_33, reason: "Returned" }));
  const notes = await db().select().from(creditNotes).where(eq(creditNotes.invoiceId, invoice.id));
  expect(notes.map(({ vat }) => vat).sort()).toEqual([4_34, 4_35]);
  await atomically((tx) => writeOffDebt(tx, ctx, invoice, "Gone"));
  expect(await balancesAt(db(), ctx)).toMatchObject({ receivable: 0, bad_debts: 33_34 });

  await debtor.arrive(10_00, invoice);
  expect(await read(invoice.id)).toMatchObject({ status: "written_off", paid: 10_00, writtenOff: 23_34 });
  await atomically((tx) => voidDebt(tx, ctx, invoice, "Never owed"));
  const left = { receivable: 0, sales: 0, vat: 0, bad_debts: 0, clearing: 10_00, customer_credit: -10_00 };
  expect(await balancesAt(db(), ctx)).toMatchObject(left);
});
