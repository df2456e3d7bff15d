import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { closings } from "@/db/schema/ledger";
import { randomText } from "@/lib/base/ids";
import { STATUSES } from "@/lib/base/types/movements";
import { observeDeposit } from "@/lib/books/provider-import/deposit";
import { observeSettlement } from "@/lib/books/provider-import/settlement";
import { balancesAt } from "@/lib/ledger/balances";
import { lockLedger } from "@/lib/ledger/closed";
import { newRow } from "@/lib/platform/access/owned";
import { force } from "@/test/books";
import { runs } from "@/test/fuzz/runs";
import { attentionOf, eventsOf, instructionsOf, newMerchant, row } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { judge } from "./moves";
import { observe } from "./observe";
import { lockMovement, movementKind } from "./tables";

withStack({ worker: false });

const AT = new Date(Date.now() - 1000);

/** Tells the state machine something about a movement, as a webhook or as the answer to a poll. */
async function tell(id, said, source = "webhook") {
  const { nonce, connectionId, amount, status: askedWhile } = await row(id);
  const blank = { statusReason: null, statusDetail: null, url: null, funds: null, payerBank: null, payerLast4: null };
  const seen = { ...blank, kind: movementKind(id), providerId: `provider-${id}`, nonce, amount, at: AT, ...said };
  return db().transaction((tx) => observe(tx, { source, connectionId, askedWhile }, seen));
}

const pending = { status: "pending" };
const paused = { status: "paused", statusReason: "insufficient_funds" };
const submitted = { status: "submitted" };
const succeeded = { status: "succeeded" };
const failed = { status: "failed", statusReason: "bank_error" };
const cancelled = { status: "cancelled" };
const reversed = { status: "reversed", statusReason: "account_closed" };
const paid = (funds) => ({ status: "succeeded", funds, payerBank: "fnb", payerLast4: "0100" });

const payer = (method, received = null) => ({ ...paid("received"), payer: { kind: method, method, received } });
/** Only the answer to a poll corrects a payer. */
const corrects = (...how) => ({ ...payer(...how), source: "poll" });

const SALE = { clearing: 4000, sales: -4000 };
const PAYOUT = { payouts: 4000, float: -4000 };
const FLOAT_REFUND = { ...SALE, refunds: 4000, float: -4000 };
const CARD_REFUND = { sales: -4000, refunds: 4000 };

// Each is what a provider might say of one object of R40, and then its balances, its row and what needs attention.
const STORIES = [
  ["payment", [pending, paid("pending"), paid("received")], SALE, { funds: "received", payerLast4: "0100" }],
  ["payment", [pending, paid("pending"), paid("unsettled")], {}, { ...succeeded, funds: "unsettled" }, ["unsettled"]],
  ["payment", [paid("pending"), paid("unsettled"), paid("received")], SALE, { ...succeeded, funds: "received" }],
  ["payment", [pending, { status: "expired" }, paid("pending")], SALE, { ...succeeded, funds: "pending" }],
  ["payment", [pending, cancelled], {}, { ...cancelled, funds: null }],
  ["payment", [pending, paid("received"), reversed], {}, reversed, ["reversed"]],
  ["payment", [paid("unsettled"), paid("received"), reversed], {}, reversed, ["reversed"]],
  ["payment", [paid("unsettled"), reversed], {}, reversed, ["reversed"]],
  ["payment", [payer("link"), corrects("card_page")], SALE, { method: "card_page" }],
  [
    "payment",
    [payer("link"), paid("unsettled"), corrects("manual_eft", 3000)],
    { clearing: 3000, sales: -3000 },
    { method: "manual_eft", amount: 3000 },
    ["amount"],
  ],
  ["refund", [pending, paused, submitted, succeeded], FLOAT_REFUND, { ...succeeded, statusReason: null }],
  ["refund", [pending, paused, submitted, failed], SALE, failed, ["failed"]],
  ["refund", [pending, submitted, succeeded, failed], FLOAT_REFUND, { ...succeeded, statusReason: null }],
  ["refund", [submitted, succeeded, reversed], SALE, reversed, ["reversed"]],
  ["card refund", [pending, succeeded], CARD_REFUND, succeeded],
  ["card refund", [succeeded, reversed], SALE, reversed, ["reversed"]],
  ["imported refund", [pending, succeeded], FLOAT_REFUND, succeeded],
  ["imported refund", [succeeded, { ...corrects("card_page"), ofPayment: true }], CARD_REFUND, succeeded],
  ["payout", [pending, paused], {}, paused, ["paused"]],
  ["payout", [pending, paused, cancelled], {}, cancelled],
  ["payout", [pending, paused, submitted, succeeded, reversed], {}, reversed, ["reversed"]],
  ["payout", [submitted, failed, succeeded], PAYOUT, succeeded],
  ["deposit", [{}], SALE],
  ["settlement", [pending, submitted, failed, succeeded], { bank: 4000, clearing: -4000 }],
  ["settlement", [pending, submitted, failed], {}],
];

const THEN = new Date("2026-03-10T10:00:00Z");
const MONTH_END = "2026-03-31";

/** Makes a story's object. `hear` tells Paydesk one thing about it. */
async function begin(merchant, kind) {
  if (kind === "deposit" || kind === "settlement") {
    const seen = { providerId: randomText(10), amount: 4000, reference: "R", createdAt: THEN };
    const take = kind === "deposit" ? observeDeposit : observeSettlement;
    return { hear: (said) => db().transaction((tx) => take(tx, merchant.connection, { ...seen, ...said }, false)) };
  }
  const first = kind === "payout" ? await merchant.payout("40") : await merchant.link({ amount: "40" });
  const isRefund = kind.endsWith("refund");
  if (isRefund) await tell(first, { ...payer(kind === "card refund" ? "card_page" : "link"), at: THEN });
  const id = isRefund ? await merchant.refund(first, "40") : first;
  if (kind === "imported refund") await force(id, { clearing: null });
  const hear = ({ source, ofPayment, ...said }) =>
    tell(ofPayment ? first : id, { ...said, amount: 4000, at: THEN }, source);
  return { id, hear };
}

test("any order and repetition of events, with a month closed among them, ends in the same rows and balances", async () => {
  const deliveries = fc.shuffledSubarray(STORIES, { minLength: 2, maxLength: 4 }).chain((stories) => {
    const events = stories.flatMap(([, said], story) => said.map((each) => ({ story, said: each })));
    return fc
      .tuple(fc.array(fc.constantFrom(...events), { maxLength: 6 }), fc.subarray(["close"]))
      .map((more) => [...events, ...more.flat()])
      .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }))
      .map((order) => ({ stories, order }));
  });
  const merchant = await newMerchant({ webhooks: false });
  const { ctx } = merchant;

  await fc.assert(
    fc.asyncProperty(deliveries, fc.boolean(), async ({ stories, order }, atOnce) => {
      await db().update(closings).set({ reopenedAt: new Date() });
      const expected = await balancesAt(db(), ctx);
      const objects = await Promise.all(stories.map(([kind]) => begin(merchant, kind)));

      let whenClosed: object | undefined;
      const close = async (tx) => {
        await lockLedger(tx, ctx);
        await tx.insert(closings).values({ ...newRow("closing", ctx), lastDay: MONTH_END, report: {} });
        whenClosed = await balancesAt(tx, ctx, { to: MONTH_END });
      };
      const deliver = (event) => (event === "close" ? db().transaction(close) : objects[event.story].hear(event.said));
      if (atOnce) {
        await Promise.all(order.map(deliver));
        // An answer that crossed a change of status corrects nothing, and the poller asks again.
        for (const event of order) if (event.said?.source) await deliver(event);
      } else for (const event of order) await deliver(event);

      for (const [index, [, , balances, end, attention = []]] of stories.entries()) {
        for (const account in balances) expected[account] += balances[account];
        const { id } = objects[index];
        if (!id) continue;
        const final = await row(id);
        expect(final).toMatchObject({ ...end, statusAt: THEN, providerId: `provider-${id}` });
        expect(await attentionOf(id)).toEqual(attention);
        if (final.paymentId)
          expect(await row(final.paymentId)).toMatchObject({ refunded: balances.refunds ?? 0, refunding: 0 });
      }
      expect(await balancesAt(db(), ctx)).toEqual(expected);
      if (whenClosed) expect(await balancesAt(db(), ctx, { to: MONTH_END })).toEqual(whenClosed);
    }),
    { ...runs(70), endOnFailure: true },
  );
});

test("of any two statuses, exactly one leads to the other", () => {
  const standing = (status) => ({ status, statusReason: null, statusDetail: null });
  const observable = STATUSES.filter((status) => status !== "awaiting_approval" && status !== "rejected");
  for (const [index, a] of observable.entries()) {
    for (const b of observable.slice(index + 1)) {
      expect(judge(standing(a), standing(b), false).adopt, `${a} and ${b}`).toBe(
        !judge(standing(b), standing(a), false).adopt,
      );
    }
  }
});

test("a late failure does not undo a success: the provider is asked, and a person hears only if it insists", async () => {
  const id = await (await newMerchant()).payout("40");
  await tell(id, succeeded);
  expect(await tell(id, failed)).toMatchObject({ outcome: "conflict" });
  expect((await row(id)).nextPollAt.getTime()).toBeLessThanOrEqual(Date.now() + 3000);
  expect(await attentionOf(id)).toEqual([]);

  await tell(id, failed, "poll");
  expect(await row(id)).toMatchObject(succeeded);
  expect(await attentionOf(id)).toEqual(["conflict"]);
});

test("the provider's direct answer settles a choice between two unsuccessful ends", async () => {
  const id = await (await newMerchant()).payout("40");
  await tell(id, cancelled);
  await tell(id, failed);
  await tell(id, cancelled, "poll");
  expect(await row(id)).toMatchObject({ status: "cancelled", nextPollAt: null });
  expect(await attentionOf(id)).toEqual([]);
});

test("a refund that the provider says is still under way takes its amount again", async () => {
  const merchant = await newMerchant();
  const payment = await merchant.link();
  await tell(payment, paid("received"));
  const refund = await merchant.refund(payment, "60");
  await tell(refund, failed);
  await tell(refund, submitted, "poll");
  expect(await row(payment)).toMatchObject({ refunding: 6000 });
  expect(await attentionOf(refund)).toEqual([]);
});

test.each([cancelled, paid(null)])("a payment that is %j is still watched for a while", async (said) => {
  const id = await (await newMerchant()).link();
  await tell(id, said, "poll");
  expect((await row(id)).nextPollAt).not.toBeNull();
});

test("a repeat adds nothing to the timeline", async () => {
  const id = await (await newMerchant()).payout("40");
  await tell(id, succeeded);
  expect(await tell(id, succeeded)).toMatchObject({ outcome: "unchanged" });
  expect(await eventsOf(id)).toEqual(["payout.created", "payout.succeeded"]);
});

test("a word from the provider closes the instruction, so nothing is sent again", async () => {
  const id = await (await newMerchant()).payout("40");
  await tell(id, submitted);
  expect(await instructionsOf(id)).toMatchObject([{ state: "done", dueAt: null }]);
});

test("a webhook for another amount changes no status", async () => {
  const id = await (await newMerchant()).link();
  await tell(id, pending);
  expect(await tell(id, { ...paid("pending"), amount: 100 })).toMatchObject({ outcome: "conflict" });
  expect(await row(id)).toMatchObject(pending);
});

test("a second object at the provider under the same reference is not taken for ours", async () => {
  const id = await (await newMerchant()).link();
  await tell(id, pending);
  expect(await tell(id, { ...cancelled, providerId: randomText(10) })).toBeNull();
});

test("a failed refund that turns out to have succeeded never takes the payment over its amount", async () => {
  const merchant = await newMerchant();
  const payment = await merchant.link();
  await tell(payment, paid("received"));
  const first = await merchant.refund(payment, "60");
  await tell(first, failed);
  const second = await merchant.refund(payment, "60");

  await tell(first, succeeded, "poll");
  expect(await attentionOf(first)).toContain("conflict");
  expect((await row(first)).nextPollAt).not.toBeNull();

  await tell(second, failed);
  await tell(first, succeeded, "poll");
  expect(await row(payment)).toMatchObject({ refunded: 6000, refunding: 0 });
});

test("word of a payment's funds and the first word of its refund do not deadlock", async () => {
  const { link, refund } = await newMerchant({ webhooks: false });
  const id = await link();
  await tell(id, paid("pending"));
  const refundId = await refund(id, "40");
  const blocked = sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;

  const { refunding } = await db().transaction(async (tx) => {
    const { connectionId } = await lockMovement(tx, id);
    const refunding = tell(refundId, pending);
    await expect.poll(async () => (await db().execute(blocked)).length).toBe(1);
    const seen = {
      ...paid("received"),
      kind: "payment",
      providerId: `provider-${id}`,
      statusReason: null,
      amount: null,
    };
    await observe(tx, { source: "webhook", connectionId }, seen);
    return { refunding };
  });
  await refunding;
  expect([await row(id), await row(refundId)]).toMatchObject([{ funds: "received" }, pending]);
});
