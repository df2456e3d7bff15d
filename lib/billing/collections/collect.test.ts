import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { newId } from "@/lib/base/ids";
import { claim } from "@/lib/engine/outbox/lease";
import { explainStatus } from "@/lib/engine/status/words";
import { getCheckout } from "@/lib/movements/checkout/get";
import { cancelPayment } from "@/lib/movements/payments/cancel";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { newApi, rand } from "@/test/api";
import { needsPerson, newCollector, on, unpaidItem } from "@/test/collections";
import { activeMandate, mandateRow } from "@/test/mandates";
import { attentionOf, eventsOf, instructionsOf, newMerchant, row, send } from "@/test/merchant";
import { sandbox, withStack } from "@/test/stack";
import { getCalendar } from "./calendar";
import { mandateMrr } from "./figures";
import { openPeriods } from "./open-periods";
import { describePeriod } from "./words";

withStack({ worker: false });

async function collector(kind, input = {}) {
  on("2041-01-02");
  return newCollector(kind, { start: "2041-01-15", ...input });
}

const revoke = (merchant) => merchant.change({ revokingAt: new Date() });

test("nothing is collected before the start, and the scheduler comes back at midnight on the day", async () => {
  const merchant = await collector("card");
  expect(await merchant.run("2041-01-14")).toEqual([]);
  expect((await mandateRow(merchant.id)).collectAt).toEqual(new Date("2041-01-14T22:00:00Z"));
  await expect(merchant.collect({ period: "2041-01-01" })).rejects.toMatchObject({ code: "invalid" });
  expect(await merchant.run("2041-01-15")).toMatchObject([
    { status: "succeeded", amount: 49_900, period: "2041-01-15" },
  ]);
});

test("many workers and a person at once collect a period once", async () => {
  const merchant = await collector("card");
  on("2041-01-15");
  const byHand = () => merchant.collect({ period: "2041-01-01" });
  await Promise.allSettled([byHand(), merchant.run(), merchant.run(), byHand(), merchant.run()]);
  expect(await merchant.run("2041-02-14")).toMatchObject([{ status: "succeeded" }]);
  expect(await merchant.charges()).toHaveLength(1);
});

test("a collection by hand takes up its period, and a once-off has only one", async () => {
  const merchant = await collector("card");
  on("2041-01-15");
  await merchant.collect({ period: "2041-01-01", amount: "120" });
  expect(await merchant.run()).toMatchObject([{ amount: 12_000, status: "succeeded" }]);

  const once = await collector("capitec", { frequency: "once" });
  await once.look("2041-01-15");
  expect(await once.look("2042-01-15")).toHaveLength(1);
  await expect(once.collect({ period: "2041-01-15" })).rejects.toThrow("already");
});

test("after downtime only the latest period is collected, and the rest are invoiced once", async () => {
  const merchant = await collector("card");
  await merchant.run("2041-01-15");
  await merchant.run("2041-04-20");
  expect((await merchant.run()).map(({ period }) => period)).toEqual(["2041-01-15", "2041-04-15"]);
  expect((await unpaidItem(merchant)).title).toMatch(/^2 debits are unpaid: R.998.00$/);
  expect((await eventsOf(merchant.id)).filter((type) => type === "mandate.missed")).toHaveLength(1);
  const open = await openPeriods(merchant.ctx, await mandateRow(merchant.id));
  expect(open.map(({ day }) => day)).toEqual(["2041-02-15", "2041-03-15"]);
});

test("a collection that downtime left unsent is not sent beside the next one", async () => {
  const merchant = await collector("card");
  const [stale] = await merchant.look("2041-01-15");
  on("2041-02-16");
  await send(stale.id);
  expect(await merchant.run()).toMatchObject([{ status: "cancelled" }, { status: "succeeded", period: "2041-02-15" }]);
  expect([await needsPerson(merchant), (await merchant.charges()).length]).toEqual([true, 1]);
});

test.each([
  ["being revoked", { revokingAt: new Date() }],
  ["revoked", { status: "revoked" }],
  ["paused", { status: "paused" }],
])("nothing is sent or created under a mandate that is %s", async (words, change) => {
  const merchant = await collector("card");
  const [queued] = await merchant.look("2041-01-15");
  await merchant.change(change);
  await send(queued.id);
  expect(explainStatus("payment", await row(queued.id))).toContain(words);
  expect(await merchant.run("2041-02-15")).toMatchObject([{ status: "cancelled" }]);
  await expect(merchant.collect({ period: "2041-02-01" })).rejects.toThrow(words);
  expect(await merchant.charges()).toEqual([]);
});

test("a 3-D Secure link is closed while its mandate is paused or revoked", async () => {
  const merchant = await newCollector("card", { frequency: "", amount: "" }, { card: "3ds" });
  const id = await merchant.collect();
  await send(id);
  const offered = async (change) => {
    await merchant.change(change);
    const [payment] = await merchant.look();
    const { payUrl } = await getCheckout(linkTokenOf(payment));
    return [payUrl !== null, explainStatus("payment", payment).includes("Send them its link"), await attentionOf(id)];
  };
  expect(await offered({ status: "paused" })).toEqual([false, false, []]);
  expect(await offered({ status: "active" })).toEqual([true, true, ["approval"]]);
  expect(await offered({ revokingAt: new Date() })).toEqual([false, false, []]);
});

test("a lost reply is looked up, even once the mandate is revoked", async () => {
  const merchant = await collector("card");
  await sandbox.control("faults", { dropReplies: 1 });
  expect(await merchant.run("2041-01-15")).toMatchObject([{ status: "queued" }]);
  await sandbox.control("faults");
  await revoke(merchant);
  expect(await merchant.run()).toMatchObject([{ status: "succeeded" }]);
  expect(await merchant.charges()).toHaveLength(1);
});

test("what a killed worker held is sent once by the next", async () => {
  const merchant = await collector("card");
  const [{ id }] = await merchant.look("2041-01-15");
  await claim((await instructionsOf(id))[0].id);
  expect(await merchant.run("2041-01-16")).toMatchObject([{ status: "succeeded" }]);
  expect(await merchant.charges()).toHaveLength(1);
});

test("what a killed worker held is not sent after a pause, nor made again when it ends", async () => {
  const merchant = await collector("card");
  const [{ id }] = await merchant.look("2041-01-15");
  await claim((await instructionsOf(id))[0].id);
  await merchant.change({ status: "paused" });
  await merchant.run("2041-01-16");
  await merchant.change({ status: "active" });
  expect(await merchant.run()).toMatchObject([{ status: "failed", statusReason: "untraced" }]);
  expect([await attentionOf(id), await merchant.charges()]).toEqual([["failed"], []]);
  expect((await getCalendar(merchant.ctx, {})).entries).toMatchObject([{ state: "in_doubt" }]);

  const api = await newApi(merchant.ctx, { scopes: ["collections:write"] });
  const period = "2041-01-01";
  const post = (more) => api.post("/collections", { mandateId: merchant.id, amount: rand("499.00"), period, ...more });
  expect((await api.get(`/mandates/${merchant.id}/periods`)).body.data).toMatchObject([{ period, inDoubt: id }]);
  expect([(await post({})).status, (await post({ notCollected: newId("payment") })).status]).toEqual([409, 409]);
  expect((await post({ notCollected: id })).status).toBe(201);
  expect([await attentionOf(id), await eventsOf(id)]).toEqual([[], expect.arrayContaining(["payment.not_collected"])]);
  expect(explainStatus("payment", await row(id))).toContain("confirmed that it was not collected");
});

test("DebiCheck is queued ten days ahead, for the next business day, with nothing to send", async () => {
  // 30 March 2041 is a Saturday.
  const merchant = await collector("debicheck", { day: "30", start: "2041-03-01" });
  expect(await merchant.look("2041-03-19")).toEqual([]);
  const [queued] = await merchant.look("2041-03-20");
  expect(queued).toMatchObject({ status: "queued", period: "2041-03-30", dueOn: "2041-04-01", runId: null });
  expect(await instructionsOf(queued.id)).toEqual([]);
});

test("an amendment replaces an unsent collection, and never adds to one that is in a run", async () => {
  const merchant = await collector("debicheck", { day: "16" });
  await merchant.look("2041-01-10");
  await merchant.amend({ day: 18, amount: 52_000 });
  const [old, next] = await merchant.look();
  expect([old.status, next.period, next.amount]).toEqual(["cancelled", "2041-01-18", 52_000]);
  expect(describePeriod(next)).toBe("18 January 2041");

  await db()
    .update(payments)
    .set({ runId: newId("run") })
    .where(eq(payments.id, next.id));
  await merchant.amend({ day: 28 });
  expect(await merchant.look("2041-01-28")).toMatchObject([{ status: "cancelled" }, { status: "queued" }]);
  await expect(cancelPayment(merchant.ctx, next.id)).rejects.toThrow("in a run");
});

test("a first collection is a period of its own, for its own amount", async () => {
  const merchant = await collector("debicheck", { day: "17", firstDay: "2041-01-10", firstAmount: "150" });
  await merchant.look("2041-01-07");
  expect(await merchant.look()).toMatchObject([{ amount: 49_900 }, { amount: 15_000, periodKey: "first" }]);
});

test("a collection that a pause withdrew comes back with the mandate, and one that a person cancelled does not", async () => {
  const merchant = await collector("debicheck", { day: "17" });
  await merchant.look("2041-01-08");
  await merchant.change({ status: "paused" });
  await merchant.look();
  await merchant.change({ status: "active" });
  const [, again] = await merchant.look();
  await cancelPayment(merchant.ctx, again.id);
  expect(await merchant.look()).toMatchObject([{ status: "cancelled" }, { status: "cancelled" }]);
});

test("the calendar shows what was collected, what is due and what needs an amount", async () => {
  const merchant = await collector("card", { frequency: "weekly" });
  await activeMandate(merchant, "capitec", { valueType: "variable", amount: "", maximum: "300", start: "2041-01-20" });
  await merchant.run("2041-01-15");
  const { entries, days } = await getCalendar(merchant.as("viewer"), {});
  expect(entries.map(({ day, state }) => `${day.slice(8)} ${state}`)).toEqual([
    "15 collected",
    "20 needs_amount",
    "22 due",
    "29 due",
  ]);
  expect(days[0].holiday).toBe("New Year's Day");
  expect((await getCalendar((await newMerchant()).ctx, {})).entries).toEqual([]);
  await expect(getCalendar(merchant.ctx, { month: "2041-13" })).rejects.toMatchObject({ code: "invalid" });
  expect(await mandateMrr(merchant.ctx)).toBe(Math.round((49_900 * 52) / 12));
});
