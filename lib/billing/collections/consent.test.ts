import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { addDays } from "@/lib/base/days";
import { nextBusinessDay } from "@/lib/base/schedules/holidays";
import { amendMandate, reviewAmendment } from "@/lib/billing/mandates/amend";
import { periodsBetween } from "@/lib/billing/mandates/periods";
import { WITHDRAWN } from "@/lib/billing/mandates/rules";
import { describeTerms } from "@/lib/billing/mandates/sentence";
import { getConsentView } from "@/lib/billing/mandates/view";
import { listAttention } from "@/lib/platform/attention/list";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { needsPerson, newCollector, on } from "@/test/collections";
import { mandateRow, pollMandate } from "@/test/mandates";
import { attentionOf, eventsOf, key, send } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { getCalendar } from "./calendar";

withStack({ worker: false });

function collector(kind, input) {
  on("2041-01-01");
  return newCollector(kind, { start: "2041-01-15", ...input });
}

const formOf = ({ id }, changes) => ({ ...key(), id, amount: "499", maximum: "748.50", ...changes });

/** Asks for new terms, and has the customer approve them. */
async function amend(merchant, changes) {
  await amendMandate(merchant.ctx, formOf(merchant, changes));
  await send(merchant.id);
  await merchant.atBank({ action: "approve_amendment" });
  await pollMandate(merchant.id);
  const { terms, amendment } = await mandateRow(merchant.id);
  expect(amendment.status).toBe("succeeded");
  return terms;
}

test("a day before the customer approved goes to a person once, and is not collected", async () => {
  const merchant = await collector("card", { start: "2041-01-01" });
  await merchant.change({ activeAt: new Date("2041-01-30T07:00:00Z") });
  expect([await merchant.run("2041-01-30"), await attentionOf(merchant.id)]).toEqual([[], ["missed"]]);
  expect((await getCalendar(merchant.ctx, {})).entries).toMatchObject([{ state: "by_hand" }]);
  expect(await merchant.run("2041-02-01")).toMatchObject([{ period: "2041-02-01", status: "succeeded" }]);
  expect((await eventsOf(merchant.id)).filter((type) => /late|missed/.test(type))).toEqual(["mandate.approved_late"]);

  await merchant.change({ invoicesFrom: "2041-04-01" });
  await merchant.look("2041-04-01");
  const [{ advice }] = (await listAttention(merchant.ctx, {})).rows;
  expect(advice).toMatch(/several at once.*approved only on/);
});

test("a first collection whose day passed before approval waits for a person", async () => {
  const merchant = await collector("debicheck", { day: "30", firstDay: "2041-01-08", firstAmount: "150" });
  await merchant.change({ activeAt: new Date("2041-01-10T07:00:00Z") });
  expect([await merchant.look("2041-01-10"), await attentionOf(merchant.id)]).toEqual([[], ["missed"]]);
  await merchant.collect({ period: "first", amount: "150" });
  expect(await merchant.rows()).toMatchObject([{ status: "queued", amount: 15_000 }]);
});

test("a queued DebiCheck collection follows an amendment that the bank accepts", async () => {
  const merchant = await collector("debicheck", { day: "16" });
  await merchant.look("2041-01-10");
  await amend(merchant, { day: "18", amount: "520" });
  expect(await merchant.look()).toMatchObject([
    { status: "cancelled", period: "2041-01-16" },
    { status: "queued", dueOn: "2041-01-18", amount: 52_000 },
  ]);
});

const markSent = (id) => db().update(payments).set({ status: "submitted" }).where(eq(payments.id, id));
const adviceOf = async ({ ctx }) => (await listAttention(ctx, {})).rows.map(({ advice }) => advice).join();

/** What the customer's link shows. The sandbox dates the approval by the real clock, which would close the link. */
async function customersDates({ id, change }) {
  await change({ activeAt: new Date("2041-01-01") });
  return (await getConsentView(linkTokenOf(await mandateRow(id)))).dates;
}

// Each is amended on Friday 11 January 2041.
test.each([
  ["a day that has passed", { day: "25" }, { day: "2" }, "2041-02-02", "2 Jan:"],
  ["a day that has passed, with the old one queued", { day: "17" }, { day: "2" }, "2041-02-02", "2 Jan:"],
  ["a day too near for a run", { day: "25" }, { day: "13" }, "2041-02-13", "13 Jan:"],
  ["the nearest day that a run can make", { day: "25" }, { day: "14" }, "2041-01-14", null],
  ["a new amount for a collection that is late", { day: "9" }, { day: "9", amount: "520" }, "2041-02-09", "9 Jan:"],
  ["a quarter's day that has passed", { frequency: "quarterly", day: "25" }, { day: "2" }, "2041-04-02", "2 Jan:"],
  ["a moving day that has passed", { frequency: "adhoc", day: "5" }, { day: "11" }, "2041-02-01", "4 Jan:"],
  ["a maximum, with a late one queued", { day: "12" }, { day: "12", maximum: "600" }, "2041-01-14", null],
])("after an amendment to %s, the next debit is the one that was shown", async (_, terms, changes, next, leftOut) => {
  const merchant = await collector("debicheck", { start: "2041-01-01", ...terms });
  await merchant.look("2041-01-11");
  const { dates, passedOver } = await reviewAmendment(merchant.ctx, formOf(merchant, changes));
  await amend(merchant, changes);
  await merchant.look();
  const made = await merchant.look(next > "2041-02" ? addDays(next, -10) : undefined);
  expect(made.filter(({ statusReason }) => statusReason !== WITHDRAWN)).toMatchObject([
    { dueOn: nextBusinessDay(next) },
  ]);
  expect(dates[0]).toBe(next);
  expect(passedOver).toEqual(leftOut && expect.stringContaining(leftOut));
  expect((await eventsOf(merchant.id)).filter((type) => /late|missed/.test(type))).toHaveLength(leftOut ? 1 : 0);
  expect(await adviceOf(merchant)).toContain(leftOut ?? "");
});

test.each([
  ["collected by hand", (merchant) => merchant.collect({ period: "2041-01-01" })],
  ["brought back by another amendment", (merchant) => amend(merchant, { day: "20" })],
])("the item about a period that was left out closes once it is %s", async (_, makeGood) => {
  const merchant = await collector("debicheck", { start: "2041-01-01", day: "25" });
  on("2041-01-11");
  await amend(merchant, { day: "2" });
  expect(await attentionOf(merchant.id)).toEqual(["missed"]);
  await makeGood(merchant);
  expect(await merchant.look()).toMatchObject([{ periodKey: "2041-01-01" }]);
  expect(await attentionOf(merchant.id)).toEqual([]);
});

test("an amendment that is approved after its day takes nothing late", async () => {
  const merchant = await collector("debicheck", { day: "28" });
  on("2041-01-11");
  await amendMandate(merchant.ctx, formOf(merchant, { day: "16" }));
  await send(merchant.id);
  on("2041-01-17");
  await merchant.atBank({ action: "approve_amendment" });
  await pollMandate(merchant.id);
  expect([await merchant.look(), (await customersDates(merchant))[0]]).toEqual([[], "2041-02-16"]);
  expect(await adviceOf(merchant)).toContain("16 Jan:");
});

test("a collection that has gone keeps its day in what both sides are shown, and takes up its period", async () => {
  const merchant = await collector("debicheck", { day: "17" });
  await markSent((await merchant.look("2041-01-11"))[0].id);
  const dates = ["2041-01-17", "2041-02-28", "2041-03-28"];
  expect(await reviewAmendment(merchant.ctx, formOf(merchant, { day: "28" }))).toMatchObject({ dates });
  await amend(merchant, { day: "28" });
  expect(await customersDates(merchant)).toEqual(dates);
});

test.each(["debicheck", "card"])("a day that passes while a %s mandate is paused is not taken late", async (kind) => {
  const merchant = await collector(kind, kind === "card" ? {} : { day: "15" });
  for (const [day, action] of [
    ["2041-01-10", "pause"],
    ["2041-01-20", "resume"],
  ]) {
    on(day);
    await merchant.atBank({ action });
    await pollMandate(merchant.id);
    expect(await merchant.look()).toEqual([]);
  }
  expect(await adviceOf(merchant)).toContain("15 Jan:");
});

test("moving the day adds no instalment before the first", async () => {
  const merchant = await collector("debicheck", { day: "10" });
  await merchant.look("2041-01-25");
  await amend(merchant, { day: "20" });
  expect(await merchant.look()).toEqual([]);
  expect(await merchant.look("2041-02-10")).toMatchObject([{ period: "2041-02-20" }]);
});

// The start, 15 January 2041, is a Tuesday.
test.each([
  ["quarterly", "10", "20", ["2041-02-20", "2041-05-20"], "20th"],
  ["biannually", "20", "10", ["2041-01-20", "2041-07-10"], "10th"],
  ["yearly", "10", "20", ["2041-02-20", "2042-02-20"], "20th of February"],
  ["weekly", "1", "5", ["2041-01-25", "2041-02-01"], "Friday"],
  ["weekly", "5", "1", ["2041-01-18", "2041-01-21"], "Monday"],
])("a %s schedule that moves from day %s to %s keeps its periods", async (frequency, from, to, days, words) => {
  const merchant = await collector("debicheck", { frequency, day: from });
  const periodsOf = (terms) => periodsBetween(terms, "", "2043-12-31").slice(0, 2);
  const before = periodsOf((await mandateRow(merchant.id)).terms);
  const terms = await amend(merchant, { day: to });
  expect(periodsOf(terms)).toEqual(before.map((period, index) => ({ ...period, day: days[index] })));
  expect(describeTerms(terms)).toContain(words);
  expect(periodsOf(await amend(merchant, { day: from }))).toEqual(before);
});

test.each([
  ["an amendment", (merchant) => merchant.amend({ day: 18 })],
  ["a pause", (merchant) => merchant.change({ status: "paused" })],
])("a collection made by hand that %s withdraws goes to a person, and is not replaced", async (_, change) => {
  const merchant = await collector("debicheck", { day: "17", maximum: "700" });
  await merchant.change({ terms: { ...(await mandateRow(merchant.id)).terms, valueType: "variable" } });
  on("2041-01-09");
  const id = await merchant.collect({ period: "2041-01-01", amount: "100" });
  await change(merchant);
  await merchant.look();
  await merchant.change({ status: "active" });
  expect(await merchant.look()).toMatchObject([{ id, status: "cancelled" }]);
  expect(await needsPerson(merchant)).toBe(true);
  await merchant.collect({ period: "2041-01-01", amount: "100" });
  expect(await needsPerson(merchant)).toBe(false);
});
