import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { closings } from "@/db/schema/ledger";
import { payments } from "@/db/schema/payments";
import { observeDeposit } from "@/lib/books/provider-import/deposit";
import { listUnsettled } from "@/lib/books/settlements/unsettled";
import { observe } from "@/lib/engine/status/observe";
import { postMovement } from "@/lib/engine/status/postings";
import { qualifiersOf } from "@/lib/movements/payments/qualifiers";
import { getReceipt } from "@/lib/movements/receipts/get";
import { createCustomer } from "@/lib/parties/customers/create";
import { getCustomer } from "@/lib/parties/customers/get";
import { newRow } from "@/lib/platform/access/owned";
import { searchAll } from "@/lib/platform/search/search";
import { at, force, newBooks } from "@/test/books";
import { key } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { formatRate, rowLabel } from "./figures";
import { getOverview } from "./get";
import { getFigure, listFigureRows } from "./list";

withStack({ worker: false });

const noon = (day) => `2026-05-${day}T10:00:00Z`;
const rowsOf = async (ctx, query) => (await listFigureRows(ctx, { ...query, limit: 100 })).rows;
const sumOf = (rows) => rows.reduce((sum, { amount }) => sum + amount, 0);

test("money counts on the day that it moved, and each day's rows add up to its figures", async () => {
  const { ctx, connection, payment, becomes, refund, payout } = await newBooks();
  at(noon("01"));
  const [early, late, disputed] = [await payment({ amount: 4000 }), await payment(), await payment({ amount: 700 })];
  await becomes(early, "succeeded", noon("07"));
  await becomes(late, "succeeded", noon("08"));
  await becomes(disputed, "succeeded", noon("08"));
  await becomes(await refund(late, "25"), "succeeded", noon("09"));
  await becomes(await payout("11"), "succeeded", noon("09"));
  await becomes(disputed, "reversed", noon("14"));
  const deposit = { providerId: "deposit", amount: 300, reference: "D", method: null, createdAt: new Date(noon("10")) };
  await db().transaction((tx) => observeDeposit(tx, connection, deposit, true));

  const { days, previousDays, today, spans, rate } = await getOverview(ctx, { days: "7" });
  expect(spans).toEqual({
    current: { from: "2026-05-08", to: "2026-05-14" },
    previous: { from: "2026-05-01", to: "2026-05-07" },
  });
  expect(days.map(({ gross }) => gross)).toEqual([10700, 0, 300, 0, 0, 0, 0]);
  expect(days.map(({ net }) => net)).toEqual([10700, -2500, 300, 0, 0, 0, -700]);
  expect(days[2]).toMatchObject({ deposits: 1, payment: { count: 0, amount: 300 } });
  expect(rate.current).toEqual({ succeeded: 2, ended: 2 });
  expect(previousDays.at(-1).gross).toBe(4000);
  expect(today.payment).toEqual({ count: 0, reversed: 1, amount: -700 });
  for (const totals of [...previousDays, ...days]) {
    for (const figure of ["gross", "net", "payment", "refund", "payout"]) {
      const query = { figure, from: totals.day, to: totals.day };
      const shown = totals[figure].amount ?? totals[figure];
      expect([sumOf(await rowsOf(ctx, query)), (await getFigure(ctx, query)).amount]).toEqual([shown, shown]);
    }
  }
});

test("funds that never arrived count nowhere as paid, until they come after all", async () => {
  const { ctx, connection, payment } = await newBooks();
  const customer = await createCustomer(ctx, { ...key(), name: "Sample Payer" });
  at(noon("01"));
  const [lost, late] = [
    await payment({ amount: 4000, customerId: customer.id }),
    await payment({ amount: 700, customerId: customer.id }),
  ];
  const report = async (id, funds, day) => {
    at(noon(day));
    const blank = { statusReason: null, statusDetail: null, url: null, payerBank: null, payerLast4: null, nonce: null };
    const seen = { ...blank, kind: "payment", providerId: id, status: "succeeded", amount: null, at: null, funds };
    await db().transaction((tx) => observe(tx, { source: "webhook", connectionId: connection.id }, seen));
  };
  for (const id of [lost, late]) await report(id, "pending", "01");
  for (const id of [lost, late]) await report(id, "unsettled", "09");
  await report(late, "received", "12");
  await db().update(payments).set({ reference: "Renamed" }).where(eq(payments.customerId, customer.id));

  expect(await rowsOf(ctx, { figure: "payment", from: "2026-05-02", q: "renamed" })).toHaveLength(3);
  const received = async (from, to) => (await getFigure(ctx, { figure: "payment", from, to })).amount;
  const days = ["01", "08", "12"].map((day) => `2026-05-${day}`);
  expect(await Promise.all(days.map((day) => received(day, day)))).toEqual([4700, -4700, 700]);
  expect((await getFigure(ctx, { figure: "net" })).amount).toBe(700);
  expect((await getCustomer(ctx, customer.id)).totals).toMatchObject({ payments: 1, paid: 700 });
  expect((await listUnsettled(ctx, {})).rows).toMatchObject([{ id: late }]);
  await expect(getReceipt(ctx, lost)).rejects.toMatchObject({ code: "not_found" });
  expect(await getReceipt(ctx, late)).toMatchObject({ amount: 700 });
  const [{ hits }] = await searchAll(ctx, { q: lost });
  expect(qualifiersOf(hits[0].payment)).toMatchObject([{ label: "Never arrived" }]);
});

test("a corrected payment is one row, unless its month is closed: then the correction has rows of its own", async () => {
  const { ctx, payment, becomes } = await newBooks();
  const id = await becomes(await payment(), "succeeded", noon("07"));
  const shown = async (query) => ({
    amount: (await getFigure(ctx, query)).amount,
    rows: (await rowsOf(ctx, query)).map((row) => `${rowLabel(row)} ${row.amount}`).sort(),
  });
  await force(id, { amount: 9000 });
  expect(await shown({})).toEqual({ amount: 9000, rows: ["Payment 9000"] });

  await db()
    .insert(closings)
    .values({ ...newRow("closing", ctx), lastDay: "2026-05-31", report: {} });
  await force(id, { amount: 8000 });
  expect(await shown({ to: "2026-05-31" })).toEqual({ amount: 9000, rows: ["Payment 9000"] });
  expect(await shown({ from: "2026-06-01" })).toEqual({
    amount: -1000,
    rows: ["Correction: payment -9000", "Payment 8000"],
  });

  // A correction is never booked before what it takes back, even once that month is open again.
  await db().update(closings).set({ reopenedAt: new Date() }).where(eq(closings.organizationId, ctx.organizationId));
  await force(id, { amount: 7000 });
  expect(await shown({ to: "2026-05-31" })).toEqual({ amount: 9000, rows: ["Payment 9000"] });
  expect((await shown({})).amount).toBe(7000);
});

test("success rate and reasons count payments that ended, and open exactly those", async () => {
  const { ctx, payment, becomes } = await newBooks();
  at(noon("01"));
  const ends = async (method, status, day, reason = null) =>
    becomes(await payment({ method }), status, noon(day), reason);
  await ends("card", "failed", "02", "insufficientFunds");
  await ends("link", "succeeded", "09");
  await ends("link", "expired", "09");
  await ends("link", "cancelled", "09");
  await ends("link", "pending", "09");
  await becomes(await ends("link", "failed", "09", "timeout"), "succeeded", noon("10"));
  await ends("card", "failed", "10", "insufficientFunds");
  await ends("capitec", "failed", "10", "capitecInsufficientFunds");
  await ends("card", "failed", "14", "odd, new reason");

  const { rate, methods, failures, reasons, spans } = await getOverview(ctx, { days: "7" });
  expect(rate).toEqual({ current: { succeeded: 2, ended: 6 }, previous: { succeeded: 0, ended: 1 } });
  expect(methods.map(({ method, current }) => `${method} ${formatRate(current)}`)).toEqual([
    "link 66.7%",
    "card 0%",
    "capitec 0%",
  ]);
  expect(failures).toEqual({ current: 4, previous: 1 });
  expect(reasons).toHaveLength(3);
  expect(reasons[0]).toMatchObject({ label: "The account did not have enough money in it.", current: 2, previous: 1 });
  for (const period of ["current", "previous"]) {
    for (const { method, [period]: counts } of methods) {
      expect(await rowsOf(ctx, { figure: "attempts", method, ...spans[period] })).toHaveLength(counts.ended);
    }
    for (const { codes, [period]: count } of reasons) {
      expect(await rowsOf(ctx, { figure: "failures", reason: codes.join(), ...spans[period] })).toHaveLength(count);
    }
  }
});

test("a reversal whose success was never seen takes nothing that was not counted", async () => {
  const { ctx, payout, becomes } = await newBooks();
  await becomes(await payout("20"), "reversed", noon("03"));
  expect((await getOverview(ctx)).today.payout).toEqual({ count: 1, reversed: 1, amount: 0 });
});

test("a transaction that has changed a day's total keeps no other waiting", async () => {
  const { ctx, payment } = await newBooks();
  for (const status of ["succeeded", "failed"]) {
    const [first, second] = [await payment(), await payment()];
    await db().transaction(async (tx) => {
      const [row] = await tx.update(payments).set({ status }).where(eq(payments.id, first)).returning();
      await postMovement(tx, row);
      await force(second, { status });
    });
  }
  expect(await getFigure(ctx, { figure: "attempts" })).toMatchObject({ succeeded: 2, ended: 4 });
});

test("other organizations and modes see nothing, and a wrong filter is refused by name", async () => {
  const { ctx, payment } = await newBooks();
  await payment({ status: "succeeded" });
  for (const other of [(await newBooks()).ctx, { ...ctx, mode: "live" }]) {
    expect([await rowsOf(other, {}), (await getOverview(other)).methods]).toEqual([[], []]);
  }
  const error = await rowsOf(ctx, { figure: "profit", method: "cheque" }).catch((caught) => caught);
  expect(Object.keys(error.fields)).toEqual(["figure", "method"]);
  expect((await getOverview(ctx, { days: "9999" })).days).toHaveLength(30);
});

test("a rate is never rounded to all or nothing", () => {
  expect([1, 9999, 10000].map((succeeded) => formatRate({ succeeded, ended: 10000 }))).toEqual([
    "0.1%",
    "99.9%",
    "100%",
  ]);
});
