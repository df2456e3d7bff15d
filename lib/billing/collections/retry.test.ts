import { eq, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { type Payment, payments } from "@/db/schema/payments";
import { setClock } from "@/lib/base/clock";
import { addDays } from "@/lib/base/days";
import { WITHDRAWN } from "@/lib/billing/mandates/rules";
import { getConsentView } from "@/lib/billing/mandates/view";
import { changeStatus } from "@/lib/engine/status/change";
import { observe } from "@/lib/engine/status/observe";
import { pollStatus } from "@/lib/engine/status/poll";
import { lockMovement } from "@/lib/engine/status/tables";
import { explainStatus } from "@/lib/engine/status/words";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { PAYDESK } from "@/lib/platform/events/record";
import { ProviderError } from "@/lib/providers/errors";
import { toTransaction } from "@/lib/providers/stitch/transactions";
import { force } from "@/test/books";
import { needsPerson, newCollector, on, tidy } from "@/test/collections";
import { mandateRow } from "@/test/mandates";
import { attentionOf, newMerchant, row, send } from "@/test/merchant";
import { replay } from "@/test/migration";
import { withStack } from "@/test/stack";
import { getCalendar } from "./calendar";
import { collectionStats } from "./figures";
import { createCollectionInstruction } from "./instructions";
import { describeOutlook } from "./outlook";
import { retryPolicyOf } from "./policy";
import { setRetryPolicy } from "./set-policy";
import { collectionWiring } from "./wiring";
import { describePeriod, nextAfter } from "./words";

withStack({ worker: false });

/** A monthly card whose January collection has just failed. */
async function failed(policy, failWith = "insufficientFunds") {
  on("2041-01-02");
  const merchant = await newCollector("card", { start: "2041-01-15" });
  if (policy) await setRetryPolicy(merchant.ctx, policy);
  await merchant.atBank({ failWith });
  const [first] = await merchant.run("2041-01-15");
  /** The polls that have come due by a day. */
  async function confirm(day) {
    on(day);
    for (const { id } of await merchant.rows()) await pollStatus(id);
  }
  return { merchant, first, confirm };
}

/** The sandbox dates its answers by the real clock. */
function statsOf({ ctx }) {
  setClock(() => new Date());
  return collectionStats(ctx);
}

function succeedLate({ connectionId, providerId }) {
  const seen = toTransaction({ id: providerId, status: "success" });
  return db().transaction((tx) => observe(tx, { source: "webhook", connectionId }, seen));
}

test("with no policy a failure goes to a person, who can collect it again", async () => {
  const { merchant, first, confirm } = await failed(null);
  expect(explainStatus("payment", first)).toContain("did not have enough money");
  await confirm("2041-01-25");
  expect([(await merchant.run()).length, await needsPerson(merchant)]).toEqual([1, true]);

  await merchant.atBank({ failWith: null });
  await send(await merchant.collect({ period: "2041-01-01" }));
  expect(await needsPerson(merchant)).toBe(false);
  expect(await statsOf(merchant)).toEqual({ succeeded: 1, failed: 0, rate: 1 });
});

test("retries keep their distance, and only the last failure goes to a person", async () => {
  const { merchant, confirm } = await failed({ times: "2", daysApart: "2" });
  const [counts, told] = [[], []];
  for (const day of ["2041-01-16", "2041-01-18", "2041-01-19", "2041-01-21", "2041-01-30"]) {
    await confirm(day);
    await Promise.all([merchant.look(), merchant.look()]);
    counts.push((await merchant.run()).length);
    told.push(await needsPerson(merchant));
  }
  expect(counts).toEqual([1, 2, 2, 3, 3]);
  expect(told).toEqual([false, false, false, true, true]);
  expect(await statsOf(merchant)).toEqual({ succeeded: 0, failed: 1, rate: 0 });
});

test("a retry waits until the provider has confirmed that the failure stands", async () => {
  const { merchant, confirm } = await failed({ times: 1, daysApart: 1 });
  const due = async () => (await collectionWiring.jobs.collect_mandate.due()).map(({ id }) => id);
  expect(await merchant.run("2041-01-17")).toHaveLength(1);
  expect(await due()).not.toContain(merchant.id);
  await confirm("2041-01-17");
  expect(await due()).toContain(merchant.id);
  expect(await merchant.run()).toHaveLength(2);
});

test.each(["restrictedCard", "capitecConsentRevoked", "internalServerError"])("%s is never retried", async (reason) => {
  const { merchant, first } = await failed({ times: 3, daysApart: 1 }, reason);
  expect([first.retryAt, await needsPerson(merchant)]).toEqual([null, true]);
});

test.each([
  ["the policy is turned off", (merchant) => setRetryPolicy(merchant.ctx, { times: 0, daysApart: 1 })],
  ["the mandate is revoked", (merchant) => merchant.change({ revokingAt: new Date() })],
  ["the next period has come", () => on("2041-02-15")],
])("a planned retry goes to a person when %s", async (_, change) => {
  const { merchant, confirm } = await failed({ times: 1, daysApart: 1 });
  await confirm("2041-01-17");
  expect(await needsPerson(merchant)).toBe(false);
  await change(merchant);
  expect((await merchant.look()).filter(({ attempt }) => attempt > 1)).toEqual([]);
  expect(await needsPerson(merchant)).toBe(true);
});

test.each([
  ["monthly", "2040-12-31", 0],
  ["monthly", "2040-12-30", 1],
  ["weekly", "2041-01-06", 0],
  ["yearly", "2040-12-31", 0],
])("a %s Capitec Pay collection that fails on %s has %i retries, and none in the next interval", async (...given) => {
  const [frequency, start, retries] = given;
  on("2040-12-20");
  const merchant = await newCollector("capitec", { frequency, start });
  await setRetryPolicy(merchant.ctx, { times: 1, daysApart: 1 });
  const [{ id, periodKey }] = await merchant.look(start);
  const failure = { status: "failed", statusReason: "capitecInsufficientFunds", statusDetail: null } as const;
  await db().transaction(async (tx) => changeStatus(tx, await lockMovement(tx, id), failure, { actor: PAYDESK }));
  await db().update(payments).set({ nextPollAt: null }).where(eq(payments.id, id));
  setClock(() => new Date(`${addDays(start, 1)}T12:00:00Z`));
  expect(await merchant.look()).toHaveLength(1 + retries);
  if (retries > 0) return;
  await expect(merchant.collect({ period: periodKey })).rejects.toMatchObject({ code: "invalid" });
  expect([await needsPerson(merchant), nextAfter(await row(id))]).toEqual([
    true,
    expect.stringContaining("payment link"),
  ]);
});

test("the next collection is the planned retry, for the merchant and the customer", async () => {
  const { merchant } = await failed({ times: 1, daysApart: 3 });
  await merchant.change({ activeAt: new Date("2041-01-02") });
  const mandate = await mandateRow(merchant.id);
  expect(describeOutlook(mandate, await merchant.rows(), merchant.ctx.timeZone)).toMatch(
    /^Next: a retry of R.499.00 on 18 January 2041\. After that: R.499.00 on 15 February/,
  );
  expect((await getConsentView(linkTokenOf(mandate))).dates.slice(0, 2)).toEqual(["2041-01-18", "2041-02-15"]);
});

test("the calendar calls a reversal Reversed, and no longer counts a period that was collected again", async () => {
  const { merchant, first } = await failed(null);
  const states = async () => (await getCalendar(merchant.ctx, {})).entries.map(({ state }) => state).sort();
  expect(await states()).toEqual(["failed"]);
  await force(first.id, { status: "reversed" });
  expect(await states()).toEqual(["reversed"]);
  await merchant.atBank({ failWith: null });
  const again = await merchant.collect({ period: "2041-01-01" });
  await send(again);
  expect(await states()).toEqual(["collected", "collected_later"]);
  expect(describePeriod(await row(again))).toBe("15 January 2041, attempt 2");

  await db().update(payments).set({ failedBefore: null }).where(eq(payments.id, again));
  await replay("0015_failed_attempts", "count(*)");
  expect((await row(again)).failedBefore).toBe(1);
});

test("no retry is made while an earlier attempt is in doubt", async () => {
  const { merchant, first, confirm } = await failed({ times: 3, daysApart: 1 });
  await confirm("2041-01-17");
  await merchant.run();
  await confirm("2041-01-19");
  await db().update(payments).set({ statusReason: "untraced" }).where(eq(payments.id, first.id));
  expect([(await merchant.look()).length, await needsPerson(merchant)]).toEqual([2, true]);
});

test("a retry that is withdrawn leaves the failure with a person", async () => {
  const { merchant, confirm } = await failed({ times: 1, daysApart: 1 });
  await confirm("2041-01-17");
  await merchant.look();
  await merchant.change({ status: "paused" });
  await merchant.look();
  expect(await needsPerson(merchant)).toBe(true);
});

test("the sender withdraws a retry without waiting for the attempt that the scheduler holds", async () => {
  const { merchant, first, confirm } = await failed({ times: 1, daysApart: 1 });
  await confirm("2041-01-17");
  const [, retry] = await merchant.look();
  await db().transaction(async (scheduler) => {
    await lockMovement(scheduler, first.id);
    await db().transaction(async (sender) => {
      await sender.execute(sql`set local lock_timeout = '5s'`);
      const refusal = new ProviderError("refused", WITHDRAWN, "The mandate is paused.");
      await createCollectionInstruction.refused(sender, (await lockMovement(sender, retry.id)) as Payment, refusal);
    });
  });
  expect([(await row(retry.id)).status, await needsPerson(merchant)]).toEqual(["cancelled", true]);
});

test("a late success stops a retry that is unsent, and is reported", async () => {
  const { merchant, first, confirm } = await failed({ times: 1, daysApart: 1 });
  await confirm("2041-01-17");
  const [, retry] = await merchant.look();
  await succeedLate(first);
  await send(retry.id);
  await tidy(merchant);
  expect(await row(retry.id)).toMatchObject({ status: "cancelled", providerId: null });
  expect([await attentionOf(first.id), await attentionOf(retry.id)]).toEqual([["conflict"], []]);
});

test("a late success after a retry has succeeded is credit, and a person is told", async () => {
  const { merchant, first, confirm } = await failed({ times: 1, daysApart: 1 });
  await merchant.atBank({ failWith: null });
  await confirm("2041-01-17");
  await merchant.run();
  await succeedLate(first);
  expect(await merchant.look()).toMatchObject([{ status: "succeeded", retryAt: null }, { status: "succeeded" }]);
  expect(await attentionOf(first.id)).toEqual(["overpaid"]);
});

test("a policy is checked, and is for finance to set", async () => {
  const { ctx, as } = await newMerchant({ webhooks: false });
  const fields = { times: "Enter a whole number from 0 to 5.", daysApart: "Enter a whole number from 1 to 14." };
  await expect(setRetryPolicy(ctx, { times: "6", daysApart: "" })).rejects.toMatchObject({ fields });
  await expect(setRetryPolicy(as("support"), { times: 1, daysApart: 1 })).rejects.toMatchObject({ code: "forbidden" });
  await setRetryPolicy(as("finance"), { times: 1, daysApart: 1 });
  expect(await retryPolicyOf(db(), { ...ctx, mode: "live" })).toMatchObject({ times: 0 });
});
