import { expect, test } from "vitest";
import { db } from "@/db/client";
import { explainStatus } from "@/lib/engine/status/words";
import { balancesAt } from "@/lib/ledger/balances";
import { getCheckout } from "@/lib/movements/checkout/get";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { MARKED_CONSENT } from "@/lib/providers/stitch/consents-input";
import { newCollector } from "@/test/collections";
import { intercept } from "@/test/intercept";
import { atBank } from "@/test/linking";
import { activeMandate, mandateRow, onEdition } from "@/test/mandates";
import { attentionOf, key, newMerchant, reaches, row } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { createCollection } from "./create";
import { reviewCollection } from "./review";
import { whyNotCollectable } from "./rules";

withStack({ worker: true });

const ON_REQUEST = { frequency: "", amount: "" };
const LIVE = { webhooks: true };

test.each(["card", "capitec"])("the worker collects a %s mandate by itself, and it can be refunded", async (kind) => {
  const merchant = await newCollector(kind, {}, {}, LIVE);
  await expect.poll(merchant.rows, { timeout: 30_000 }).toMatchObject([{ status: "succeeded", method: kind }]);
  const [{ id }] = await merchant.rows();
  await reaches(await merchant.refund(id, "40", { clearing: "instant" }), { status: "succeeded", clearing: null });
  expect(await row(id)).toMatchObject({ refunded: 4000 });
  expect(await merchant.charges()).toMatchObject([{ quantity: "499.00" }]);
  const paidFrom = { card: { float: 0, clearing: 459_00 }, capitec: { float: -40_00, clearing: 499_00 } };
  expect(await balancesAt(db(), merchant.ctx)).toMatchObject(paidFrom[kind]);
});

test("a charge that needs 3-D Secure waits for the customer, and tells the merchant so", async () => {
  const merchant = await newCollector("card", ON_REQUEST, { card: "3ds" }, LIVE);
  const id = await merchant.collect();
  await reaches(id, { status: "pending" });
  expect(await attentionOf(id)).toEqual(["approval"]);
  await atBank((await getCheckout(linkTokenOf(await row(id)))).payUrl, { choice: "pay" });
  await reaches(id, { status: "succeeded" });
  expect(await attentionOf(id)).toEqual([]);
});

test("an amount outside the terms is refused at its field", async () => {
  const card = await newCollector("card", ON_REQUEST);
  await expect(card.collect({ amount: "1000.01" })).rejects.toMatchObject({
    fields: { amount: expect.stringContaining("at most") },
  });

  const fixed = await newCollector("capitec");
  await expect.poll(fixed.rows, { timeout: 30_000 }).toHaveLength(1);
  const mandate = await mandateRow(fixed.id);
  expect(whyNotCollectable(mandate, { ...(await fixed.rows())[0], amount: 49_800 })).toContain("exactly");
});

test("the same request twice charges once", async () => {
  const merchant = await newCollector("card", ON_REQUEST);
  const request = key();
  const [first, second] = await Promise.all([merchant.collect(request), merchant.collect(request)]);
  await reaches(first, { status: "succeeded" });
  expect([second, (await merchant.charges()).length]).toEqual([first, 1]);
});

test.each([
  ["collecting", createCollection],
  ["a review", reviewCollection],
])("%s is for the organization's own finance staff", async (_, perform) => {
  const merchant = await newCollector("card", ON_REQUEST);
  const input = { ...key(), mandateId: merchant.id, amount: "10" };
  for (const role of ["support", "viewer"])
    await expect(perform(merchant.as(role), input)).rejects.toMatchObject({ code: "forbidden" });
  await expect(perform((await newMerchant()).ctx, input)).rejects.toMatchObject({ code: "not_found" });
  await expect(perform(merchant.as("finance"), input)).resolves.toBeDefined();
});

test("a DebiCheck collection is not refunded, and a reversal is put in words", async () => {
  const merchant = await newCollector("debicheck", { frequency: "weekly", day: "3" });
  await expect.poll(async () => (await merchant.rows()).length, { timeout: 30_000 }).toBeGreaterThan(0);
  const [payment] = await merchant.rows();
  await expect(merchant.refund(payment.id, "10")).rejects.toThrow("does not refund DebiCheck");
  expect(explainStatus("payment", { ...payment, status: "reversed", statusReason: "DISPUTED" })).toMatch(
    /took the money back.*disputed it/,
  );
});

test.each([
  ["is marked from its consent on", {}, ["payer", "merchant", "merchant"]],
  [
    "whose consent could not be marked is marked at each charge",
    { without: [MARKED_CONSENT] },
    [undefined, "merchant", "merchant"],
  ],
  [
    "is made where a hidden schema refuses the mark",
    { without: [MARKED_CONSENT], introspection: false },
    ["payer", undefined, "merchant", "merchant"],
  ],
])("a card mandate %s, and needs no 3-D Secure", async (_, edition, sources) => {
  const merchant = await newMerchant({ webhooks: false });
  await onEdition(merchant, edition);
  const sent = [];
  intercept("(CreateConsent|InitiateTransaction)", (real, { input }) => sent.push(input) && real());
  const id = await activeMandate(merchant, "card", ON_REQUEST, { card: "recurring" });
  for (const amount of ["1", "2"])
    await reaches((await createCollection(merchant.ctx, { ...key(), mandateId: id, amount })).id, {
      status: "succeeded",
    });

  const marks = sent.map(({ paymentMethods }) => paymentMethods.card.recurringPayment);
  expect(marks.map((mark) => mark?.source)).toEqual(sources);
  expect(new Set(marks.flatMap((mark) => mark?.agreement.reference ?? []))).toEqual(new Set([id]));
  expect(sent.at(-1).payerInformation).toEqual({ payerId: (await mandateRow(id)).customerId });
});
