import { expect, onTestFinished, test } from "vitest";
import { db } from "@/db/client";
import { HOUR, setClock } from "@/lib/base/clock";
import { observe } from "@/lib/engine/status/observe";
import { pollStatus } from "@/lib/engine/status/poll";
import { explainStatus } from "@/lib/engine/status/words";
import { activityIn } from "@/lib/ledger/balances";
import { CARD_RAIL } from "@/lib/movements/rails/cards/rail";
import { applyVerificationEvent } from "@/lib/movements/rails/cards/webhook";
import { clientFor } from "@/lib/parties/stitch/connection";
import { captureTransaction } from "@/lib/providers/stitch/cards";
import { cardMerchant } from "@/test/cards";
import { intercept, refusal } from "@/test/intercept";
import { attentionOf, eventsOf, instructionsOf, row, send } from "@/test/merchant";
import { sandbox, withStack } from "@/test/stack";
import { captureHold, reviewCapture } from "./capture";
import { voidHold } from "./void";
import { watchHold } from "./watch";

withStack({ worker: false });

const capture = (merchant, paymentId, amount) => captureHold(merchant.ctx, { paymentId, amount });

async function hear(id, said) {
  const { connectionId, providerId } = await row(id);
  const seen = {
    kind: "payment",
    providerId,
    nonce: null,
    statusReason: null,
    statusDetail: null,
    at: null,
    url: null,
    funds: null,
    payerBank: null,
    payerLast4: null,
    ...said,
  };
  return (await db().transaction((tx) => observe(tx, { source: "webhook", connectionId }, seen))).outcome;
}

test.each(["authorizationNotFinalised", "somethingNew", null])(
  "a hold that is pending for the reason %s is not authorized",
  async (reason) => {
    const merchant = await cardMerchant();
    const stop = intercept("GetTransaction", async (real) => {
      const answer = await real();
      answer.data.node.state.pendingReason = reason;
      return answer;
    });
    const id = await merchant.held();
    expect(await row(id)).toMatchObject({ status: "pending" });
    await expect(capture(merchant, id, "100")).rejects.toThrow("Only a hold can be captured");
    stop();
    await pollStatus(id);
    expect(await row(id)).toMatchObject({ status: "authorized" });
  },
);

test("a capture for less takes that much, and a late word of the hold changes nothing", async () => {
  const merchant = await cardMerchant();
  const id = await merchant.held();
  const held = await row(id);
  expect(held).toMatchObject({ status: "authorized", heldAmount: 10000 });
  expect(held.holdLapsesAt - held.statusAt).toBe(72 * HOUR);
  await expect(merchant.refund(id, "1")).rejects.toThrow("Only one that succeeded");
  await expect(capture(merchant, id, "100.01")).rejects.toMatchObject({
    fields: { amount: "Only R\u00a0100.00 is held." },
  });
  expect(await reviewCapture(merchant.ctx, { paymentId: id, amount: "60" })).toEqual({ amount: 6000, released: 4000 });

  await Promise.all([capture(merchant, id, "60"), capture(merchant, id, "60")]);
  await send(id);
  await pollStatus(id);
  expect(await hear(id, { status: "authorized", amount: 10000 })).toBe("unchanged");
  expect(await row(id)).toMatchObject({ status: "succeeded", amount: 6000, heldAmount: 10000, closing: null });
  expect(await merchant.movements("payment")).toMatchObject([{ quantity: "60.00" }]);
  expect(await activityIn(db(), held, {})).toMatchObject([{ kind: "payment", count: 1, amount: 6000 }]);
  expect(await attentionOf(id)).toEqual([]);
  await expect(capture(merchant, id, "40")).rejects.toThrow("Only a hold can be captured");
  await expect(voidHold(merchant.ctx, id)).rejects.toThrow("Refund it instead");
  await expect(merchant.refund(id, "61")).rejects.toThrow("60.00 is left");
});

test.each(["capture", "void"])("a capture racing a void ends one way, with the %s ahead", async (ahead) => {
  const merchant = await cardMerchant();
  const id = await merchant.held();
  const racers = [() => capture(merchant, id, "100"), () => voidHold(merchant.ctx, id)];
  const results = await Promise.allSettled((ahead === "void" ? racers.toReversed() : racers).map((run) => run()));
  expect(results.filter(({ status }) => status === "fulfilled")).toHaveLength(1);

  const captured = (await row(id)).closing === "capture";
  await send(id);
  expect((await row(id)).status).toBe(captured ? "succeeded" : "cancelled");
  expect(await merchant.movements("payment")).toHaveLength(captured ? 1 : 0);
  expect(await attentionOf(id)).toEqual([]);
});

test.each([
  ["CaptureTransaction", (merchant, id) => capture(merchant, id, "70"), { status: "succeeded", amount: 7000 }],
  ["CancelTransaction", (merchant, id) => voidHold(merchant.ctx, id), { status: "cancelled", statusReason: "voided" }],
])("after %s loses its reply, Paydesk reads and does not send again", async (operation, close, ending) => {
  const merchant = await cardMerchant();
  const id = await merchant.held();
  let sent = 0;
  intercept(operation, async (real) => {
    sent++;
    await real();
    return refusal("INTERNAL_SERVER_ERROR");
  });
  await close(merchant, id);
  await send(id);
  expect((await row(id)).status).toBe("authorized");
  await send(id);
  expect(await row(id)).toMatchObject(ending);
  expect(sent).toBe(1);
});

test.each([
  [null, "applied", { status: "succeeded", amount: 4000 }],
  [10000, "conflict", { status: "authorized", closing: "capture" }],
])("a first word of success with the amount %s does not book the whole hold", async (amount, outcome, then) => {
  const merchant = await cardMerchant();
  const id = await merchant.held();
  await capture(merchant, id, "40");
  expect(await hear(id, { status: "succeeded", amount })).toBe(outcome);
  expect(await row(id)).toMatchObject(then);
  await send(id);
  expect(await row(id)).toMatchObject({ status: "succeeded", amount: 4000 });
});

test("a capture that Stitch says was for another amount reaches a person", async () => {
  const merchant = await cardMerchant();
  const id = await merchant.held();
  await capture(merchant, id, "40");
  await captureTransaction(clientFor(merchant.connection), (await row(id)).providerId, 10000);
  await pollStatus(id);
  expect(await row(id)).toMatchObject({ status: "succeeded", amount: 4000 });
  expect(await attentionOf(id)).toEqual(["conflict"]);
});

test("a refused capture frees the hold for a void", async () => {
  const merchant = await cardMerchant();
  const id = await merchant.held();
  intercept("CaptureTransaction", () => refusal("BAD_USER_INPUT"));
  await capture(merchant, id, "100");
  await send(id);
  expect(await row(id)).toMatchObject({ status: "authorized", closing: null, captureAmount: null });
  expect(await attentionOf(id)).toEqual(["failed"]);
  await voidHold(merchant.ctx, id);
  await send(id);
  expect((await row(id)).status).toBe("cancelled");
  expect(await attentionOf(id)).toEqual([]);
});

test("a capture that answers with a new id goes by that id", async () => {
  const merchant = await cardMerchant();
  const id = await merchant.held();
  intercept("CaptureTransaction", async (real) => ({
    data: { continueTransaction: { ...(await real()).data.continueTransaction, id: "successor" } },
  }));
  await capture(merchant, id, "100");
  await send(id);
  expect(await row(id)).toMatchObject({ status: "succeeded", providerId: "successor" });
});

/** Stitch captures under a new id, leaves the hold pending, and its reply is lost. */
async function captureUnheard(merchant) {
  const id = await merchant.held();
  const sent = [];
  intercept("CaptureTransaction", (_, { input }) => {
    sent.push(input);
    return refusal("INTERNAL_SERVER_ERROR");
  });
  await capture(merchant, id, "70");
  await send(id);
  return { ...(await row(id)), sent };
}

const SEVENTY = { quantity: "70", currency: "ZAR" };

test("a capture with a new id and a lost reply is found, and is not made twice", async () => {
  const { id, providerId, sent } = await captureUnheard(await cardMerchant());
  const follower = (__typename, id, state) => ({
    node: { __typename, id, amount: SEVENTY, state: { __typename: state }, originalTransaction: { id: providerId } },
  });
  const edges = [
    follower("CardRefundTransaction", "refund", "TransactionSuccess"),
    follower("CardTransaction", "declined", "TransactionFailure"),
    follower("CardTransaction", "successor", "TransactionSuccess"),
  ];
  intercept("FindCapture", () => ({ data: { client: { transactions: { edges } } } }));
  await send(id);
  expect(await row(id)).toMatchObject({ status: "succeeded", amount: 7000, providerId: "successor" });
  expect(sent).toHaveLength(1);
});

test("a capture in doubt is sent again only once Stitch shows that nothing follows the hold", async () => {
  const { id, sent } = await captureUnheard(await cardMerchant());
  const answerAgain = intercept("FindCapture", () => refusal("FORBIDDEN"));
  await send(id);
  expect(sent).toHaveLength(1);
  answerAgain();
  await send(id);
  expect(sent).toHaveLength(2);
});

test("a webhook that names the hold as its original is its capture, and the next that does is not", async () => {
  const { id, connectionId, providerId, nonce } = await captureUnheard(await cardMerchant());
  const hearOf = (id, originalTransactionId) => {
    const node = { id, originalTransactionId, externalReference: nonce, amount: SEVENTY, status: "success" };
    return db().transaction((tx) => applyVerificationEvent(tx, connectionId, { name: "transaction", node, at: null }));
  };
  expect((await hearOf("successor", providerId)).observed.outcome).toBe("applied");
  expect(await hearOf("later", "successor")).toBeNull();
  expect(await row(id)).toMatchObject({ status: "succeeded", amount: 7000, providerId: "successor", closing: null });
});

test("a payment whose method allows it is voided quietly, and never beside a refund", async () => {
  CARD_RAIL.whyNoVoid = () => null;
  onTestFinished(() => delete CARD_RAIL.whyNoVoid);
  const merchant = await cardMerchant();
  const cardId = await merchant.saved();
  const [id, refunded] = [await merchant.charge({ cardId }), await merchant.charge({ cardId })];
  await Promise.all([send(id), send(refunded)]);
  await merchant.refund(refunded, "10");
  await expect(voidHold(merchant.ctx, refunded)).rejects.toThrow("has a refund");

  await voidHold(merchant.ctx, id);
  await expect(merchant.refund(id, "10")).rejects.toThrow("being voided");
  expect([
    await hear(id, { status: "cancelled", amount: 10000 }),
    await hear(id, { status: "cancelled", amount: 10000 }),
  ]).toEqual(["applied", "unchanged"]);
  expect(await row(id)).toMatchObject({ status: "reversed", closing: null });
  expect(await attentionOf(id)).toEqual([]);
  expect((await instructionsOf(id)).map(({ state }) => state)).toEqual(["done", "done"]);
});

test("only finance and above close a hold, and only their own", async () => {
  const [merchant, other] = [await cardMerchant(), await cardMerchant()];
  const id = await merchant.held();
  for (const [ctx, code] of [
    [merchant.as("support"), "forbidden"],
    [merchant.as("viewer"), "forbidden"],
    [other.ctx, "not_found"],
  ]) {
    for (const use of [captureHold, reviewCapture])
      await expect(use(ctx, { paymentId: id, amount: "1" })).rejects.toMatchObject({ code });
    await expect(voidHold(ctx, id)).rejects.toMatchObject({ code });
  }
  await voidHold(merchant.as("finance"), id);
  expect(await eventsOf(id)).toContain("payment.void_requested");
});

test("a hold warns before its voidAt, and cannot be captured after it", async () => {
  const merchant = await cardMerchant();
  const voidAt = new Date(Date.now() + 30 * HOUR);
  const id = await merchant.charge({ cardId: await merchant.saved(), capture: "later", voidAt: voidAt.toISOString() });
  await send(id);
  const { holdLapsesAt, holdWatchAt } = await row(id);
  expect(holdLapsesAt).toEqual(voidAt);

  setClock(() => holdWatchAt);
  await watchHold(id);
  expect(await attentionOf(id)).toEqual(["expiring"]);
  setClock(() => voidAt);
  await expect(capture(merchant, id, "100")).rejects.toThrow("has lapsed");
  await watchHold(id);
  expect(await attentionOf(id)).toEqual(["failed"]);

  await sandbox.control("clock", { advanceSeconds: 31 * 3600 });
  await pollStatus(id);
  expect(explainStatus("payment", await row(id))).toMatch(/^The hold lapsed/);
});
