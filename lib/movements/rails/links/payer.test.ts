import { eq } from "drizzle-orm";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { db } from "@/db/client";
import { imports } from "@/db/schema/imports";
import { payments } from "@/db/schema/payments";
import { refunds } from "@/db/schema/refunds";
import { settlements } from "@/db/schema/settlements";
import { showPayment } from "@/lib/api/rest/objects/payment";
import { LINK_METHODS } from "@/lib/base/types/movements";
import { restartPass } from "@/lib/books/provider-import/schedule";
import { finishImport } from "@/lib/books/reconciliation/finish-import";
import { observe } from "@/lib/engine/status/observe";
import { pollStatus } from "@/lib/engine/status/poll";
import { getCheckout } from "@/lib/movements/checkout/get";
import { cancelPayment } from "@/lib/movements/payments/cancel";
import { getPayment } from "@/lib/movements/payments/get";
import { getReceipt } from "@/lib/movements/receipts/get";
import { recoverTransactions } from "@/lib/operations/recovery/transactions";
import { createCustomer } from "@/lib/parties/customers/create";
import { clientFor } from "@/lib/parties/stitch/connection";
import { readSchema } from "@/lib/parties/stitch/read-schema";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { getPast } from "@/lib/providers/stitch/history";
import { getPayment as askStitch } from "@/lib/providers/stitch/payments";
import { refundWallet } from "@/lib/providers/stitch/wallets";
import { force } from "@/test/books";
import { intercept } from "@/test/intercept";
import { attentionOf, eventsOf, key, newMerchant, row, send } from "@/test/merchant";
import { otherSystem } from "@/test/other-system";
import { sandbox, withStack } from "@/test/stack";

withStack({ worker: false });

async function newShop(client = {}) {
  const merchant = await newMerchant({ webhooks: false, client });
  const { ctx, connection } = merchant;
  const learnSchema = () => readSchema(connection, clientFor(connection));
  await learnSchema();
  const customer = await createCustomer(ctx, { ...key(), name: "Test Customer", email: "customer@example.com" });
  async function open(methods = [...LINK_METHODS]) {
    const id = await merchant.link({ methods, customerId: customer.id });
    await send(id);
    return id;
  }
  const payUrl = async (id) => (await getCheckout(linkTokenOf(await row(id)))).payUrl;
  const pay = async (id, how) => sandbox.control("pay", { url: await payUrl(id), ...how });
  return {
    ...merchant,
    learnSchema,
    open,
    payUrl,
    pay,
    async paidBy(how) {
      const id = await open();
      await pay(id, how);
      await pollStatus(id);
      return id;
    },
    async importAll() {
      await restartPass(db(), connection, {});
      await finishImport(connection.id);
    },
    payments: () => db().select().from(payments).where(eq(payments.connectionId, connection.id)),
    refunds: () => db().select().from(refunds).where(eq(refunds.connectionId, connection.id)),
    webhook: (seen) => db().transaction((tx) => observe(tx, { source: "webhook", connectionId: connection.id }, seen)),
  };
}

async function without(...fields) {
  await sandbox.control("edition", { without: fields });
  onTestFinished(() => sandbox.control("edition"));
}

async function refundToEnd(shop, paymentId, amount) {
  const id = await shop.refund(paymentId, amount);
  await send(id);
  await sandbox.control("clock", { advanceSeconds: 10 });
  await vi.waitFor(
    async () => {
      await pollStatus(id);
      expect(await row(id)).toMatchObject({ status: "succeeded" });
    },
    { timeout: 20_000 },
  );
}

describe("a link's methods", () => {
  test("Stitch's page offers exactly those that were asked for", async () => {
    const shop = await newShop();
    const id = await shop.open(["google_pay", "bank", "card", "bank"]);
    expect(await showPayment(shop.ctx, { id })).toMatchObject({
      method: "choice",
      methods: { offered: ["bank", "card", "google_pay"], refused: [] },
    });
    const page = await (await fetch(await shop.payUrl(id))).text();
    expect([...page.matchAll(/aria-current="\w+">([^<]+)/g)].map(([, name]) => name)).toEqual([
      "Pay by bank",
      "Card",
      "Google Pay",
    ]);
    await expect(shop.pay(id, { method: "capitec_pay" })).rejects.toThrow("does not offer that method");
  });

  test("one that Stitch did not enable is shown", async () => {
    const shop = await newShop({ methods: ["bank", "card"] });
    const id = await shop.open(["bank", "manual_eft", "card", "apple_pay"]);
    await pollStatus(id);
    expect((await showPayment(shop.ctx, { id })).methods).toEqual({
      offered: ["bank", "card"],
      refused: ["manual_eft", "apple_pay"],
    });
    expect(await eventsOf(id)).toEqual(["payment.created", "payment.pending", "payment.methods_refused"]);
  });

  test("a choice that Stitch cannot take is refused with the reason", async () => {
    const shop = await newShop();
    await expect(shop.link({ methods: "" })).rejects.toThrow("at least one");
    await expect(shop.link({ methods: "card,payshap" })).rejects.toThrow("PayShap only together with Pay by bank");
    await expect(shop.link({ methods: "bank,manual_eft" })).rejects.toThrow("needs a customer with an email");
    await expect(shop.link({ methods: "card", payBy: "hold" })).rejects.toThrow("either methods or payBy");
  });

  test("one that the schema cannot carry is not offered, and does not stop the others", async () => {
    const shop = await newShop();
    await without("EftPaymentMethodInput.payshapRequest", "PaymentMethodsInput.applePay");
    await shop.learnSchema();
    await expect(shop.open(["bank", "payshap"])).rejects.toThrow("cannot offer PayShap");
    await expect(shop.open(["apple_pay"])).rejects.toThrow("cannot offer Apple Pay");
    expect(await row(await shop.open(["bank", "card"]))).toMatchObject({
      status: "pending",
      enabledMethods: ["bank", "payshap", "card"],
    });
  });

  test("a cancellation that a wallet's payment overtakes is refused like any other", async () => {
    const shop = await newShop();
    const id = await shop.open();
    await cancelPayment(shop.ctx, id);
    await shop.pay(id, { method: "apple_pay" });
    await pollStatus(id);
    await send(id);
    expect(await eventsOf(id)).toContain("payment.cancel_refused");
  });
});

describe("a refund takes the call of its payer's kind", () => {
  test.each([
    ["payshap", { method: "link", payerBank: "fnb" }],
    ["card", { method: "card_page", cardName: "Visa ••••\u00a08592" }],
    ["samsung_pay", { method: "wallet", cardName: "Samsung Pay, Visa ••••\u00a08592" }],
    ["bnpl", { method: "bnpl" }],
  ])("%s", async (method, facts) => {
    const shop = await newShop();
    const id = await shop.paidBy({ method });
    await refundToEnd(shop, id, "40");
    expect(await row(id)).toMatchObject({ ...facts, amount: 100_00, askedAmount: null, refunded: 40_00 });
  });

  test("a wallet's refund never names another request's transaction, even if Stitch ignores the filter", async () => {
    const shop = await newShop();
    const [first] = [await shop.paidBy({ method: "apple_pay" }), await shop.paidBy({ method: "apple_pay" })];
    const paid = (id, request) => ({
      node: { id, state: { __typename: "TransactionSuccess" }, paymentInitiationRequest: { id: request } },
    });
    intercept("FindWalletTransaction", () => ({
      data: { client: { walletTransactions: { edges: [paid("another", "another-request")] } } },
    }));
    const id = await shop.refund(first, "40");
    await send(id);
    expect(await row(id)).toMatchObject({ status: "failed", statusReason: "not_found" });
    expect(await shop.movements("refund")).toEqual([]);
  });

  test("a kind with no documented call, or that Paydesk does not know, is kept and not refunded", async () => {
    const shop = await newShop();
    for (const method of ["manual_eft", "cash_retailer", "crypto"]) {
      await expect(shop.refund(await shop.paidBy({ method }), "1")).rejects.toThrow("documents no way to refund");
    }
    intercept("GetPaymentRequest", async (real) => {
      const answer = await real();
      answer.data.node.state.payer = { __typename: "PaymentInitiationVoucherPayer" };
      return answer;
    });
    const id = await shop.paidBy({});
    expect(await row(id)).toMatchObject({ status: "succeeded", method: "other", payerKind: "Voucher" });
    await expect(shop.refund(id, "1")).rejects.toThrow("Voucher");
  });

  test.each([
    ["Client.walletTransactions", "apple_pay", "refunds of wallets"],
    ["Mutation.refundTransactionInitiate", "card", "refunds of cards"],
    ["Mutation.clientRefundInitiate", "bank", "cannot offer refunds:"],
  ])("without %s, the page and the use case say why there is none", async (field, method, reason) => {
    const shop = await newShop();
    const id = await shop.paidBy({ method });
    await without(field);
    await shop.learnSchema();
    expect((await getPayment(shop.ctx, id)).noRefund).toContain(reason);
    await expect(shop.refund(id, "1")).rejects.toThrow(reason);
  });
});

describe("an amount other than the one asked for", () => {
  test("a short manual EFT shows what arrived, agrees with Stitch and its settlement, and a person is told", async () => {
    const shop = await newShop();
    const id = await shop.paidBy({ method: "manual_eft", quantity: "80" });
    await pollStatus(id);
    const payment = await row(id);
    expect(await showPayment(shop.ctx, payment)).toMatchObject({
      method: "manual_eft",
      amount: { quantity: "80.00" },
      amountAsked: { quantity: "100.00" },
    });
    expect(await getCheckout(linkTokenOf(payment))).toMatchObject({ amount: 80_00, askedAmount: 100_00 });
    expect(await getReceipt(shop.ctx, id)).toMatchObject({
      amount: 80_00,
      facts: { "Amount asked": expect.stringContaining("100.00") },
    });
    expect(await attentionOf(id)).toEqual(["amount"]);
    expect((await getPast(clientFor(shop.connection), "link", payment.providerId)).item.amount).toBe(80_00);

    await sandbox.control("clock", { advanceSeconds: 10 });
    await sandbox.control("settle", { clientId: shop.client.id });
    await shop.importAll();
    const [settled] = await db().select().from(settlements).where(eq(settlements.connectionId, shop.connection.id));
    expect(await row(id)).toMatchObject({ settlementId: settled.id, amount: settled.amount });
    expect((await eventsOf(id)).filter((type) => type === "payment.amount_changed")).toHaveLength(1);
  });

  test("a webhook that names no payer waits for a poll, and a stale one changes nothing", async () => {
    const shop = await newShop();
    const id = await shop.open();
    await shop.pay(id, { method: "manual_eft", quantity: "80" });
    const whole = await askStitch(clientFor(shop.connection), (await row(id)).providerId);
    const bare = { ...whole, payer: undefined };

    await shop.webhook(bare);
    expect(await row(id)).toMatchObject({ status: "pending" });
    for (const seen of [whole, bare, whole]) expect((await shop.webhook(seen)).outcome).not.toBe("conflict");
    expect((await shop.webhook({ ...whole, payer: { ...whole.payer, received: 50_00 } })).outcome).toBe("conflict");
    expect(await row(id)).toMatchObject({ status: "succeeded", amount: 80_00, askedAmount: 100_00 });
  });

  test("once Stitch says that the rest has come, nobody is asked to chase it", async () => {
    const shop = await newShop();
    const id = await shop.paidBy({ method: "manual_eft", quantity: "80" });
    intercept("GetPaymentRequest", async (real) => {
      const answer = await real();
      answer.data.node.state.payer.amountReceived.quantity = "100";
      return answer;
    });
    await pollStatus(id);
    expect(await row(id)).toMatchObject({ amount: 100_00, askedAmount: null });
    expect(await attentionOf(id)).toEqual([]);
  });
});

describe("another system's payments", () => {
  const RELEASED = { method: "link", askedAmount: null, payerKind: null, enabledMethods: null };

  test("come in by their payers, alarm nobody, and bring their wallets' refunds", async () => {
    const shop = await newShop();
    const other = otherSystem(shop);
    await other.paid(101_00, { method: "cash_atm" });
    await other.paid(102_00, { method: "manual_eft", quantity: "60" });
    await other.paid(103_00, { method: "crypto" });
    const paymentProviderId = await other.paid(104_00, { method: "google_pay" });
    const refund = { nonce: "theirs", paymentProviderId, amount: 4_00, reason: "duplicate" };
    await refundWallet(clientFor(shop.connection), refund);
    await shop.importAll();

    const rows = (await shop.payments()).toSorted((a, b) => a.amount - b.amount);
    expect(rows.map((each) => [each.method, each.amount, each.askedAmount, each.refundCount])).toEqual([
      ["manual_eft", 60_00, 102_00, 0],
      ["crypto", 103_00, null, 0],
      ["wallet", 104_00, null, 1],
      ["cash", 110_00, 101_00, 0],
    ]);
    expect(await attentionOf(rows[0].id)).toEqual([]);
  });

  test("that were imported as bank links take no refund until reading them again has corrected them", async () => {
    const shop = await newShop();
    await otherSystem(shop).paid(100_00, { method: "card" });
    await otherSystem(shop).paid(100_00, { method: "manual_eft", quantity: "80" });
    await shop.importAll();
    const [card, eft] = (await shop.payments()).toSorted((a, b) => b.amount - a.amount);
    for (const { id } of [card, eft]) await force(id, { ...RELEASED, amount: 100_00 });
    await expect(shop.refund(card.id, "40")).rejects.toThrow("not yet said how this was paid");

    // As the upgrade leaves it. An ordinary pass would look back only an hour.
    const ofShop = eq(imports.connectionId, shop.connection.id);
    const progress = { link: { read: 2, through: "2999-01-01T00:00:00Z" } };
    await db()
      .update(imports)
      .set({ progress, rereads: ["link"] })
      .where(ofShop);
    await finishImport(shop.connection.id);
    expect(await db().select().from(imports).where(ofShop)).toMatchObject([{ rereads: [] }]);
    expect(await row(eft.id)).toMatchObject({ method: "manual_eft", amount: 80_00, askedAmount: 100_00 });
    await refundToEnd(shop, card.id, "40");
  });

  test("a person is told if more was refunded than turns out to have arrived", async () => {
    const shop = await newShop();
    const id = await shop.paidBy({ method: "manual_eft", quantity: "80" });
    await force(id, { ...RELEASED, amount: 100_00, refunded: 90_00 });
    await pollStatus(id);
    expect(await row(id)).toMatchObject({ method: "manual_eft", amount: 100_00 });
    expect(await attentionOf(id)).toContain("conflict");
  });
});

test("a catch-up takes a wallet's transaction for its link's, and not for a card payment of its own", async () => {
  const shop = await newShop();
  const id = await shop.paidBy({ method: "apple_pay" });
  await send(await shop.refund(id, "40"));
  expect(await recoverTransactions(shop.connection, { from: new Date(0) })).toEqual([]);
  expect([await shop.payments(), await shop.refunds()]).toMatchObject([
    [{ id, method: "wallet" }],
    [{ amount: 40_00 }],
  ]);
});
