import { and, eq, isNull } from "drizzle-orm";
import { describe, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { attentionItems } from "@/db/schema/attention";
import { postings } from "@/db/schema/ledger";
import { DAY, HOUR, MINUTE, now, setClock } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import { newId } from "@/lib/base/ids";
import { closeMonth } from "@/lib/books/closing/close";
import { exportClosing } from "@/lib/books/closing/export";
import { getClosing, getStanding } from "@/lib/books/closing/get";
import { reopenMonth } from "@/lib/books/closing/reopen";
import { restartPass } from "@/lib/books/provider-import/schedule";
import { finishImport } from "@/lib/books/reconciliation/finish-import";
import { getMonthEnd, spanOf } from "@/lib/books/reconciliation/month";
import { reportFor } from "@/lib/books/reports/report";
import { keepReading, unendedOn } from "@/lib/engine/float/readings";
import { changeStatus } from "@/lib/engine/status/change";
import { balancesAt } from "@/lib/ledger/balances";
import { post } from "@/lib/ledger/post";
import { PAYDESK } from "@/lib/platform/events/record";
import { attentionOf, eventsOf, key, newMerchant, row } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { bookAdjustment } from "./book";
import { getFloatProof } from "./get";
import { listReadings } from "./list";
import { takeBackAdjustment } from "./take-back";
import { readFloat } from "./wiring";

withStack({ worker: false });

/** A merchant whose float holds R1 000, at ten in the morning of a day in the past. */
async function merchant(day = "2026-03-10") {
  const m = await newMerchant({ webhooks: false, client: { float: "1000" } });
  const { ctx, connection } = m;
  let time = Date.parse(`${day}T10:00+02:00`);
  setClock(() => new Date(time++));
  const today = () => dayOf(now(), ctx.timeZone);
  const check = async (on = today()) => (await getFloatProof(ctx, on)).floats[0];
  return {
    ...m,
    check,
    wait(milliseconds) {
      time += milliseconds;
    },
    async read(balance?) {
      if (balance) await m.setFloat(balance);
      await readFloat(connection.id);
      return (await check()).reading;
    },
    book: (what, amount, more = {}) =>
      bookAdjustment(ctx, { ...key(), connectionId: connection.id, what, amount, day: today(), note: "Seen", ...more }),
    hear: async (id, status) => {
      const payout = await row(id);
      const standing = { status, statusReason: null, statusDetail: null };
      await db().transaction((tx) => changeStatus(tx, payout, standing, { actor: PAYDESK }));
    },
    items: () =>
      db()
        .select()
        .from(attentionItems)
        .where(and(eq(attentionItems.subjectId, connection.id), isNull(attentionItems.resolvedAt))),
  };
}

describe("the float", () => {
  test("an unchanged balance extends its reading until midnight, and each day is proved by its own", async () => {
    const m = await merchant();
    await m.book("opening", "1000");
    await m.read();
    m.wait(HOUR);
    await m.read();
    await m.read("1200");
    m.wait(DAY);
    await m.read();
    await m.book("top_up", "200");

    const listed = async (input) =>
      (await listReadings(m.ctx, input)).rows.map((each) => [each.day, each.balance, each.compared?.unexplained]);
    const lasts = [
      ["2026-03-11", 1200_00, 0],
      ["2026-03-10", 1200_00, 200_00],
    ];
    expect(await listed({})).toEqual(lasts);
    expect(await listed({ status: "all" })).toEqual([...lasts, ["2026-03-10", 1000_00, undefined]]);
    expect((await m.check("2026-03-09")).reading).toBeNull();
    expect((await getMonthEnd(m.ctx, {})).floats).toEqual({ count: 1, different: 0, overdrawn: 0 });
    await m.read("1195");
    expect((await getMonthEnd(m.ctx, {})).floats).toEqual({ count: 1, different: 1, overdrawn: 0 });
    await expect(listReadings(m.as("support"), {})).rejects.toMatchObject({ code: "forbidden" });
  });

  test("a payout shows no difference at any step, whether Paydesk hears before the reading or after", async () => {
    const m = await merchant();
    await m.book("opening", "1000");
    const id = await m.payout("300");
    await m.hear(id, "pending");
    expect(await m.read("700")).toMatchObject({ inTransit: 0, doubt: 300_00, unexplained: 0 });
    await m.hear(id, "submitted");
    expect(await m.read()).toMatchObject({ inTransit: 300_00, ledger: 1000_00, unexplained: 0 });
    await m.hear(id, "succeeded");
    expect((await m.check()).reading).toMatchObject({ ledger: 1000_00, unexplained: 0 });
    expect(await m.read()).toMatchObject({ inTransit: 0, doubt: 0, ledger: 700_00, unexplained: 0 });

    // This one is made and paid while Stitch's answer is on its way.
    const asked = { at: now(), ...(await unendedOn(db(), m.connection)) };
    await m.hear(await m.payout("50"), "succeeded");
    await db().transaction((tx) => keepReading(tx, m.connection, 700_00, asked));
    expect(await m.check()).toMatchObject({ reading: { ledger: 650_00, unexplained: 0 }, offer: null });
  });

  test("a payout that stays in transit hides a small difference only until polls have confirmed it", async () => {
    const m = await merchant();
    await m.book("opening", "1000");
    await m.hear(await m.payout("300"), "submitted");
    expect((await m.read("695")).unexplained).toBe(0);
    m.wait(16 * MINUTE);
    expect(await m.read()).toMatchObject({ inTransit: 300_00, doubt: 0, unexplained: -5_00 });

    // No poll can confirm one that Stitch has never answered for.
    await m.payout("40");
    await m.read("655");
    m.wait(16 * MINUTE);
    expect(await m.read()).toMatchObject({ doubt: 40_00, unexplained: -5_00 });
  });

  test("a new installation gets a task and no email, and a later difference one alert until it is explained", async () => {
    const m = await merchant();
    await restartPass(db(), m.connection, {});
    await m.read();
    m.wait(2 * HOUR);
    await m.read();
    expect([await m.check(), await m.items()]).toMatchObject([{ importing: true, offer: null }, []]);
    await expect(closeMonth(m.ctx, { month: "2026-02" })).rejects.toThrow("still importing");

    await finishImport(m.connection.id);
    await m.read();
    await m.read();
    expect(await m.items()).toMatchObject([{ title: expect.stringContaining("no opening"), awaitsAlert: false }]);
    const { offer } = await m.check();
    expect(offer.first).toBe(true);
    await m.book("opening", "1000", { seen: offer.seen });
    expect(await m.items()).toEqual([]);

    await m.read("995");
    await m.read();
    expect(await m.items()).toEqual([]);
    m.wait(2 * HOUR);
    await m.read("990");
    expect(await m.items()).toMatchObject([{ advice: expect.stringMatching(/10\.00 less/), awaitsAlert: true }]);
    await m.book("fee", "4");
    expect(await m.items()).toMatchObject([{ advice: expect.stringMatching(/6\.00 less/) }]);
    await m.book("fee", "6");
    expect(await attentionOf(m.connection.id)).toEqual([]);
    expect(await balancesAt(db(), m.ctx)).toMatchObject({ float: 990_00, fees: 10_00, opening: -1000_00 });
  });

  test("a difference is booked once, from a double click, two tabs or two periods, and can be taken back", async () => {
    const m = await merchant();
    await m.book("opening", "1000");
    await m.read("1500");
    m.wait(DAY);
    await m.read();
    const { offer } = await m.check();
    expect(offer).toMatchObject({ first: false, day: "2026-03-10" });

    const click = { ...key(), seen: offer.seen };
    const tries = await Promise.allSettled([click, { seen: offer.seen }].map((each) => m.book("top_up", "500", each)));
    expect(tries.map((each) => each.reason?.code).sort()).toEqual(["changed", undefined]);
    const { id } = tries.find((each) => each.value).value;
    if (tries[0].value) expect(await m.book("top_up", "500", click)).toEqual({ id });

    const dayBefore = async () => ({ day: "2026-03-10", seen: (await m.check("2026-03-10")).offer.seen });
    await expect(m.book("top_up", "500", await dayBefore())).rejects.toThrow("booked on a day after 10 Mar");
    await Promise.all([takeBackAdjustment(m.ctx, id), takeBackAdjustment(m.ctx, id)]);
    expect(await eventsOf(id)).toEqual(["adjustment.booked", "adjustment.taken_back"]);
    await m.book("top_up", "500", await dayBefore());
    expect(await balancesAt(db(), m.ctx, { to: "2026-03-10" })).toMatchObject({ float: 1500_00, bank: -500_00 });
    expect((await m.check()).offer).toBeNull();
  });

  test("each account has one opening balance, of any size and either sign", async () => {
    const m = await merchant();
    await m.book("opening_overdrawn", "25 000 000", { account: "bank" });
    await m.book("opening", "80", { account: "clearing" });
    expect(await balancesAt(db(), m.ctx)).toMatchObject({ bank: -25_000_000_00, clearing: 80_00, float: 0 });
    await expect(m.book("opening", "1", { account: "bank" })).rejects.toThrow("already has an opening balance");
    for (const wrong of [{ account: "bank" }, { day: "2026-03-11" }, { note: " " }, { connectionId: "" }])
      await expect(m.book("fee", "1", wrong)).rejects.toMatchObject({ code: "invalid" });
    await expect(m.book("fee", "1", { connectionId: newId("connection") })).rejects.toThrow("not found");
    await expect(bookAdjustment(m.as("support"), {})).rejects.toMatchObject({ code: "forbidden" });
  });
});

describe("closing a month", () => {
  const FEBRUARY = spanOf("2026-02");

  /** Posts a payout that happened in February. */
  function poster(m) {
    const source = { ...m.ctx, id: newId("payout"), connectionId: m.connection.id };
    return (tx, amount) => post(tx, source, { payout: { amount, at: new Date("2026-02-20T10:00Z") } });
  }

  test("months close in order once they have ended, and what is left takes a tick", async () => {
    const m = await merchant("2025-12-31");
    await m.read();
    m.wait(70 * DAY);
    const close = (month, more = {}) => closeMonth(m.as("finance"), { month, ...more });
    await expect(close("2026-03")).rejects.toThrow("has not ended");
    await expect(closeMonth(m.as("support"), { month: "2026-01" })).rejects.toMatchObject({ code: "forbidden" });

    // December's difference counts, since closing January closes December too.
    await expect(close("2026-01")).rejects.toMatchObject({ fields: { despite: expect.stringContaining("1 thing") } });
    const [one, again] = await Promise.all([close("2026-01", { despite: "1" }), close("2026-01", { despite: "1" })]);
    expect(again).toEqual(one);
    expect((await getClosing(m.ctx, one.id)).closing.report.floats).toMatchObject([
      { reading: { unexplained: 1000_00 } },
    ]);
    expect(await getStanding(m.ctx, spanOf("2025-12"))).toMatchObject({ closedBy: one, next: "2026-02-01" });
    await expect(close("2025-12")).rejects.toThrow("closed already");
    m.wait(30 * DAY);
    await expect(close("2026-03")).rejects.toThrow("Close February 2026 first");
  });

  test("late news and corrections leave it as it was, and stay in the next month when an owner reopens it", async () => {
    const m = await merchant();
    const [known, late] = [poster(m), poster(m)];
    await db().transaction((tx) => known(tx, 100_00));
    const fee = await m.book("fee", "7", { day: FEBRUARY.to });
    const january = await closeMonth(m.ctx, { month: "2026-01" });
    // February has no reading, and its float ends below zero.
    await expect(closeMonth(m.ctx, { month: "2026-02" })).rejects.toThrow("1 thing");
    await m.book("opening", "1000", { day: FEBRUARY.from });
    const { id } = await closeMonth(m.ctx, { month: "2026-02" });
    const fileOf = async (closing) => new Response((await exportClosing(m.ctx, closing, {})).body).text();
    const kept = await fileOf(id);
    expect(kept).toContain("Money moved,Paid out,,100.00");
    expect(kept).toContain("Trial balance,Fees,Closing debit,7.00");

    await db().transaction((tx) => known(tx, 90_00));
    await db().transaction((tx) => late(tx, 30_00));
    await expect(m.book("fee", "1", { day: FEBRUARY.to })).rejects.toThrow("February 2026 is closed");
    await expect(takeBackAdjustment(m.ctx, fee.id)).rejects.toThrow("February 2026 is closed");
    const { report } = (await getClosing(m.ctx, id)).closing;
    expect(report).toMatchObject(await reportFor(db(), m.ctx, FEBRUARY));
    expect((await getMonthEnd(m.ctx, {})).moved.paidOut).toBe(20_00);

    await expect(reopenMonth(m.as("admin"), { id, reason: "Why" })).rejects.toMatchObject({ code: "forbidden" });
    await expect(reopenMonth(m.ctx, { id, reason: "" })).rejects.toMatchObject({ code: "invalid" });
    await expect(reopenMonth(m.ctx, { ...january, reason: "Why" })).rejects.toThrow("Reopen February 2026");
    await Promise.all([1, 2].map(() => reopenMonth(m.ctx, { id, reason: "A fee was wrong" })));
    expect(await eventsOf(id)).toEqual(["closing.closed", "closing.reopened"]);
    await takeBackAdjustment(m.ctx, fee.id);
    await db().transaction((tx) => late(tx, 0));
    expect(await balancesAt(db(), m.ctx, { to: FEBRUARY.to })).toMatchObject({ payouts: 100_00, fees: 0 });

    const second = await closeMonth(m.ctx, { month: "2026-02" });
    expect(await getStanding(m.ctx, FEBRUARY)).toMatchObject({ closedBy: second, reopened: [{ id }] });
    expect(await fileOf(id)).toEqual(kept);
    expect(await fileOf(second.id)).not.toEqual(kept);
  });

  test("it waits for a posting that is on its way, and keeps out one that comes while it waits", async () => {
    const m = await merchant();
    const waiting = (count) =>
      vi.waitFor(async () => {
        const locks = await db().execute(`select from pg_locks where locktype = 'advisory' and not granted
          and database = (select oid from pg_database where datname = current_database())`);
        expect(locks).toHaveLength(count);
      }, 30_000);
    const racers = await db().transaction(async (tx) => {
      await poster(m)(tx, 100_00);
      const closing = closeMonth(m.ctx, { month: "2026-02", despite: "1" });
      await waiting(1);
      const later = db().transaction((other) => poster(m)(other, 30_00));
      await waiting(2);
      return [closing, later];
    });
    const [{ id }] = await Promise.all(racers);

    expect((await getClosing(m.ctx, id)).closing.report.moved.paidOut).toBe(100_00);
    const days = await db().select().from(postings).where(eq(postings.connectionId, m.connection.id));
    expect(Object.fromEntries(days.map(({ amount, day }) => [amount, day]))).toEqual({
      10000: "2026-02-20",
      3000: addDays(FEBRUARY.to, 1),
    });
  });
});
