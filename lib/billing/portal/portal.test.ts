import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { db } from "@/db/client";
import { cards } from "@/db/schema/cards";
import { customers } from "@/db/schema/customers";
import { invoices } from "@/db/schema/invoices";
import { mandates } from "@/db/schema/mandates";
import { messages } from "@/db/schema/messages";
import { payments } from "@/db/schema/payments";
import { accountCodes } from "@/db/schema/portal";
import { subscriptions } from "@/db/schema/subscriptions";
import { fromNow, MINUTE, now, setClock } from "@/lib/base/clock";
import { unseal } from "@/lib/base/crypto/seal";
import { addDays, dayOf } from "@/lib/base/days";
import { randomText } from "@/lib/base/ids";
import { withdrawAttempt } from "@/lib/billing/collections/withdraw-attempt";
import { createInvoice } from "@/lib/billing/invoices/create";
import { creditInvoice } from "@/lib/billing/invoices/credit";
import { revokeMandate } from "@/lib/billing/mandates/revoke";
import { buildRun } from "@/lib/billing/runs/build";
import { watchRun } from "@/lib/billing/runs/watch";
import { cancelSubscription } from "@/lib/billing/subscriptions/cancel";
import { pollSubscription } from "@/lib/billing/subscriptions/poll";
import { pollStatus } from "@/lib/engine/status/poll";
import { getCheckout } from "@/lib/movements/checkout/get";
import { getCardLink, offerCard } from "@/lib/movements/rails/cards/link";
import { watchCard } from "@/lib/movements/rails/cards/watch";
import { eraseCustomer } from "@/lib/operations/privacy/erase";
import { CONFIRMATION } from "@/lib/operations/privacy/words";
import { createCustomer } from "@/lib/parties/customers/create";
import { mergeCustomers } from "@/lib/parties/customers/merge";
import { approveAccount } from "@/lib/parties/linked-accounts/approve";
import { linkAt } from "@/lib/platform/customer-links/admit";
import { byToken, linkTokenOf } from "@/lib/platform/customer-links/token";
import { findRow, loadRow, updateRow } from "@/lib/platform/rows";
import { answerBank, approve, cardMerchant, cardRow, encrypt, tryCard } from "@/test/cards";
import { collectorOn, newCollector, on } from "@/test/collections";
import { newLinker } from "@/test/linking";
import { answerConsent, ID_NUMBER, mandateRow, onEdition, pollMandate } from "@/test/mandates";
import { attentionOf, eventsOf, key, newMerchant, payAtBank, row, send } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { newSubscriber } from "@/test/subscriptions";
import { confirmCode, sendCode } from "./code";
import { ownPdf, ownReceipt } from "./files";
import { startPayment } from "./pay";
import { stopOwnReminders } from "./reminders";
import { startReplacement, viewDetails } from "./replace";
import { getAccountUrl, replaceAccountLink } from "./share";
import { viewAccount, viewInvoice } from "./view";

withStack({ worker: false });

const tokenIn = (address) => address.split("/").at(-1);
const tokenFor = async (ctx, customerId) => tokenIn(await getAccountUrl(ctx, customerId));
const behind = (table, path) => findRow(db(), table, byToken(table, tokenIn(path)));
const NOT_FOUND = { code: "not_found" };

/** A customer who owes R 300 and then R 200. */
async function newDebtor() {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx } = merchant;
  const { id: customerId } = await createCustomer(ctx, { ...key(), name: "Test Payer", email: "payer@example.com" });
  const owe = async (amount, days) => {
    const dueOn = addDays(dayOf(now(), ctx.timeZone), days);
    const { id } = await createInvoice(ctx, { ...key(), customerId, reference: `D-${amount}`, amount, dueOn });
    return loadRow(db(), invoices, id, "invoice");
  };
  const [first, second] = [await owe("300", 1), await owe("200", 2)];
  const token = await tokenFor(ctx, customerId);
  const pay = (amount, shown = 50_000) => startPayment("account", token, { amount, shown });
  return { ...merchant, customerId, first, second, token, pay };
}

async function complete(path) {
  const { id } = await behind(payments, path);
  await send(id);
  await payAtBank(id);
  await pollStatus(id);
  return id;
}

async function mailedCode(customerId) {
  const { id, sealedContent } = await findRow(db(), messages, eq(messages.subjectId, customerId));
  return unseal([id, "sealedContent"], sealedContent);
}

/** Passes the check by email, and returns a way to start a replacement. */
async function confirmed(ctx, customerId) {
  await updateRow(db(), customers, customerId, { email: "payer@example.com" });
  const [token, browser] = [await tokenFor(ctx, customerId), randomText(32)];
  await sendCode(token, browser);
  await confirmCode(token, browser, { code: await mailedCode(customerId) });
  return { token, replace: (id) => startReplacement(token, browser, id) };
}

describe("the link", () => {
  test("stays the same until it is replaced, which ends the links of their invoices too", async () => {
    const { ctx, as, customerId, token, first } = await newDebtor();
    expect(await tokenFor(ctx, customerId)).toBe(token);
    await expect(getAccountUrl(as("viewer"), customerId)).rejects.toMatchObject({ code: "forbidden" });
    expect(linkAt(`/account/${token}/pdf`)).toEqual({ kind: "account", token });

    await replaceAccountLink(ctx, customerId);
    await expect(viewAccount(token)).rejects.toMatchObject(NOT_FOUND);
    await expect(viewInvoice(linkTokenOf(first))).rejects.toMatchObject(NOT_FOUND);
    const { invoices: listed } = await viewAccount(await tokenFor(ctx, customerId));
    expect(await viewInvoice(tokenIn(listed[0].path))).toMatchObject({ outstanding: 30_000 });
  });

  test("follows a merge, and ends with an erasure", async () => {
    const { ctx } = await newMerchant({ webhooks: false });
    const add = async (name) => (await createCustomer(ctx, { ...key(), name, email: "twin@example.com" })).id;
    const [id, otherId] = [await add("Kept Twin"), await add("Other Twin")];
    const tokens = [await tokenFor(ctx, id), await tokenFor(ctx, otherId)];
    await sendCode(tokens[1], randomText(32));
    await mergeCustomers(ctx, { id, otherId });
    for (const token of tokens) expect(await viewAccount(token)).toMatchObject({ name: "Kept Twin" });

    await eraseCustomer(ctx, { id, confirmation: CONFIRMATION });
    for (const token of tokens) await expect(viewAccount(token)).rejects.toMatchObject(NOT_FOUND);
  });

  test("stops and resumes reminders", async () => {
    const { token } = await newDebtor();
    await stopOwnReminders(token, true);
    expect(await viewAccount(token)).toMatchObject({ reminders: "stopped" });
    await stopOwnReminders(token, false);
    expect(await viewAccount(token)).toMatchObject({ reminders: "on" });
  });
});

describe("paying", () => {
  test("two tabs get one link, which pays the oldest invoice first and holds no way into the account", async () => {
    const { pay, token, second } = await newDebtor();
    const [path, again] = await Promise.all([pay("400"), pay("400")]);
    expect(again).toBe(path);
    expect(JSON.stringify(await behind(payments, path))).not.toContain(token);

    const id = await complete(path);
    expect(await viewAccount(token)).toMatchObject({ outstanding: 10_000, toPay: 10_000, paid: [{ id }] });
    expect(await viewInvoice(linkTokenOf(second))).toMatchObject({ outstanding: 10_000, paid: [{ id }] });
    await expect(pay("100.01", 10_000)).rejects.toMatchObject({ fields: { amount: expect.stringMatching(/^Only/) } });
  });

  test("another amount waits until the earlier link has been withdrawn", async () => {
    const { pay } = await newDebtor();
    const path = await pay("500");
    const { id } = await behind(payments, path);
    await send(id);
    expect([await pay("100"), await pay("500")]).toEqual([null, null]);
    expect(await getCheckout(tokenIn(path))).toMatchObject({ status: "pending", withdrawn: true, payUrl: null });

    await withdrawAttempt(id);
    await send(id);
    await pollStatus(id);
    expect(await row(id)).toMatchObject({ status: "cancelled" });
    expect(await behind(payments, await pay("100"))).toMatchObject({ amount: 10_000, status: "queued" });
  });

  test("money that is held on a card is not asked for, and a part payment does not release it", async () => {
    const { ctx, customerId, link } = await cardMerchant();
    const dueOn = dayOf(now(), ctx.timeZone);
    const { id: invoiceId } = await createInvoice(ctx, { ...key(), customerId, amount: "100", dueOn });
    const id = await link({ payBy: "hold", invoiceId });
    await tryCard(id);
    await approve(id);
    const token = await tokenFor(ctx, customerId);
    expect(await viewAccount(token)).toMatchObject({ toPay: 0, started: [], underWay: [{ id }] });
    await expect(startPayment("account", token, { amount: "40", shown: 10_000 })).rejects.toThrow(/left to pay/);
  });

  test("a page from before a part payment starts no second one", async () => {
    const { pay } = await newDebtor();
    await complete(await pay("100"));
    await expect(pay("100")).rejects.toThrow(/has just changed/);
  });

  test("an invoice's link reaches that invoice alone", async () => {
    const { pay, first, second, token } = await newDebtor();
    const id = await complete(await pay("300"));
    const own = linkTokenOf(second);
    const view = await viewInvoice(own);
    expect(view).toMatchObject({ outstanding: 20_000, paid: [], eftReference: "D-200" });
    for (const secret of [token, linkTokenOf(first), "D-300"]) expect(JSON.stringify(view)).not.toContain(secret);
    await expect(ownReceipt("invoice", own, id)).rejects.toMatchObject(NOT_FOUND);
    await expect(ownReceipt("account", (await newDebtor()).token, id)).rejects.toMatchObject(NOT_FOUND);
    await expect(viewAccount(own)).rejects.toMatchObject(NOT_FOUND);
    expect(await ownReceipt("account", token, id)).toMatchObject({ amount: 30_000 });
    expect((await ownPdf("invoice", own, null)).name).toContain("D-200");
  });

  test("a debit that is under way need not be paid, and its numbers are not shown", async () => {
    on("2031-03-20");
    const { ctx, id, look } = await newCollector("debicheck", { day: "25" });
    await look();
    const token = await tokenFor(ctx, (await mandateRow(id)).customerId);
    const view = await viewAccount(token);
    expect(view).toMatchObject({ outstanding: 49_900, toPay: 0, underWay: [{ amount: 49_900, day: "2031-03-25" }] });
    expect(view.means[0].lines.at(-1)).toMatch(/^Next: .* 25 April 2031/);
    for (const number of [ID_NUMBER, "62001234560"]) expect(JSON.stringify(view)).not.toContain(number);
    await expect(startPayment("account", token, { amount: "499", shown: 49_900 })).rejects.toThrow(/left to pay/);
  });
});

describe("the code", () => {
  test("works in one browser, for one address, for a while", async () => {
    const { token, customerId } = await newDebtor();
    const [browser, other] = [randomText(32), randomText(32)];
    const step = async (secret) => (await viewDetails(token, secret)).step;
    await sendCode(token, browser);
    const code = await mailedCode(customerId);
    await sendCode(token, browser);
    expect(JSON.stringify(await db().select().from(accountCodes))).not.toContain(`"${code}"`);
    await expect(confirmCode(token, other, { code })).rejects.toThrow(/expired/);
    await expect(startReplacement(token, browser, "")).rejects.toMatchObject({ code: "forbidden" });
    await confirmCode(token, browser, { code });
    expect([await step(browser), await step(other)]).toEqual(["confirmed", "ask"]);

    const later = fromNow(31 * MINUTE);
    setClock(() => later);
    expect(await step(browser)).toBe("ask");
    setClock(() => new Date());
    await updateRow(db(), customers, customerId, { email: "new@example.com" });
    expect(await step(browser)).toBe("ask");
  });

  test("takes five tries, and ten are sent in a day", async () => {
    const { token, customerId } = await newDebtor();
    const browser = randomText(32);
    await sendCode(token, browser);
    const code = await mailedCode(customerId);
    const wrong = code === "000000" ? "000001" : "000000";
    await Promise.allSettled(Array.from({ length: 5 }, () => confirmCode(token, browser, { code: wrong })));
    await expect(confirmCode(token, browser, { code })).rejects.toThrow(/too many tries/);

    for (let sent = 1; sent < 10; sent++) await sendCode(token, randomText(32));
    await expect(sendCode(token, browser)).rejects.toThrow(/Too many codes/);
  });
});

describe("replacing", () => {
  async function replacing(kind, input) {
    const old = await newCollector(kind, input);
    const { replace } = await confirmed(old.ctx, (await mandateRow(old.id)).customerId);
    const path = await replace(old.id);
    expect(await replace(old.id)).toBe(path);
    const fresh = collectorOn(old, (await behind(mandates, path)).id);
    await send(fresh.id);
    const grant = async () => {
      await answerConsent(fresh.id, kind === "debicheck" ? { bank: "absa", accountNumber: "4001234560" } : {});
      await pollMandate(fresh.id);
    };
    const invoiced = async () => {
      const { customerId } = await mandateRow(old.id);
      const rows = await db().select().from(invoices).where(eq(invoices.customerId, customerId));
      return rows.flatMap(({ status, periodKey }) => (status === "void" ? [] : periodKey)).sort();
    };
    return { old, fresh, grant, invoiced };
  }

  test.each(["card", "capitec"])("a %s mandate keeps the period that it took before the grant", async (kind) => {
    on("2031-03-20");
    const { old, fresh, grant, invoiced } = await replacing(kind, { start: "2031-03-20" });
    expect(await old.run()).toHaveLength(1);
    await grant();
    await expect(fresh.collect()).rejects.toThrow(/yet to take over/);
    expect(await fresh.run()).toEqual([]);
    await expect(fresh.collect()).rejects.toThrow(/periods that the mandate has open/);
    expect(await attentionOf(fresh.id)).toEqual([]);

    await send(old.id);
    await pollMandate(old.id);
    expect(await mandateRow(old.id)).toMatchObject({ status: "revoked" });
    expect(await fresh.look("2031-04-20")).toMatchObject([{ period: "2031-04-20", amount: 49_900 }]);
    expect(await old.look()).toHaveLength(1);
    expect(await invoiced()).toEqual(["2031-03-01", "2031-04-01"]);
  });

  test("a DebiCheck collection that is only queued moves to the new account, and is owed once", async () => {
    on("2031-03-20");
    const { old, fresh, grant, invoiced } = await replacing("debicheck", { day: "28" });
    expect(await old.look()).toMatchObject([{ status: "queued" }]);
    await grant();
    expect(await fresh.look()).toMatchObject([{ status: "queued", period: "2031-03-28", onAccount: true }]);
    expect(await old.look()).toMatchObject([{ status: "cancelled" }]);
    expect(await invoiced()).toEqual(["2031-03-01"]);
    expect(await eventsOf(old.id)).toContain("mandate.replacement_requested");
  });

  test("one in a draft run moves too, once the run has given it up", async () => {
    on("2031-03-20");
    const { old, fresh, grant, invoiced } = await replacing("debicheck", { day: "28" });
    await old.look();
    const run = await buildRun(old.ctx, { ...key(), connectionId: old.connection.id });
    await grant();
    expect(await fresh.look()).toEqual([]);
    await watchRun(run.id);
    expect([await old.look(), await fresh.look(), await invoiced()]).toMatchObject([
      [{ status: "cancelled" }],
      [{ status: "queued", period: "2031-03-28", amount: 49_900 }],
      ["2031-03-01"],
    ]);
  });

  test("one that comes back from a stopped file stays owed", async () => {
    on("2031-03-20");
    const { old, fresh, grant } = await replacing("debicheck", { day: "28" });
    const [{ id }] = await old.look();
    await updateRow(db(), payments, id, { status: "pending" });
    await grant();
    await fresh.look();
    await updateRow(db(), payments, id, { status: "queued" });
    expect([await old.look(), await fresh.look(), await old.invoices()]).toMatchObject([
      [{ status: "cancelled" }],
      [],
      [{ status: "open", outstanding: 49_900, reserved: 0 }],
    ]);
  });

  test("a period that was settled ahead of its debit is not owed again under the new mandate", async () => {
    on("2031-03-20");
    const { old, fresh, grant, invoiced } = await replacing("debicheck", { day: "28" });
    const [{ id, customerId }] = await old.look();
    const invoice = await findRow(db(), invoices, eq(invoices.customerId, customerId));
    await creditInvoice(old.ctx, { ...key(), id: invoice.id, amount: "499", reason: "A free month" });
    await withdrawAttempt(id);
    await grant();
    expect(await fresh.look()).toEqual([]);
    expect(await invoiced()).toEqual(["2031-03-01"]);
  });

  test("a mandate whose terms a new one cannot have is not offered", async () => {
    const { ctx, id, change, connection } = await newCollector("debicheck");
    await onEdition({ connection }, {});
    const { customerId, terms } = await mandateRow(id);
    const offered = async () => (await viewAccount(await tokenFor(ctx, customerId))).means[0].replaceWith;
    expect(await offered()).toBe("bank account");
    await change({ terms: { ...terms, tracking: true } });
    expect(await offered()).toBeNull();
  });

  test("a mandate that the merchant has ended is not brought back by its replacement", async () => {
    on("2031-03-20");
    const { old, fresh, grant } = await replacing("card", { start: "2031-03-21" });
    await revokeMandate(old.ctx, { id: old.id, reason: "CONTRACT_TERMINATED" });
    await grant();
    expect(await fresh.look("2031-03-21")).toEqual([]);
    expect(await mandateRow(fresh.id)).toMatchObject({ revokeReason: "GENERAL" });
  });

  test("a saved card is deleted once the new one is saved, and nobody else's can be named", async () => {
    const [merchant, other] = [await cardMerchant(), await cardMerchant()];
    const old = await merchant.saved();
    const { replace } = await confirmed(merchant.ctx, merchant.customerId);
    await expect(replace(await other.saved())).rejects.toThrow(/cannot be replaced here/);
    const token = tokenIn(await replace(old));
    await offerCard(token, { card: await encrypt() });
    const { id } = await behind(cards, token);
    await send(id);
    expect(await cardRow(old)).toMatchObject({ status: "active" });

    await answerBank((await getCardLink(token)).step);
    await watchCard(id);
    await send(old);
    expect([await cardRow(old), await cardRow(id)]).toMatchObject([{ status: "deleted" }, { status: "active" }]);
  });

  test.each([
    ["Test Payer", "unlinked"],
    ["Somebody Else", "active"],
  ])("a linked account waits for any review of its replacement (held by %s)", async (holder, status) => {
    const linker = await newLinker({ webhooks: false });
    const old = await linker.linkAccount();
    const { replace } = await confirmed(linker.ctx, linker.customerId);
    await linker.follow(tokenIn(await replace(old)), { accountNumber: "62009990000", holder });
    expect(await linker.account(old)).toMatchObject({ status });
    await approveAccount(linker.ctx, (await linker.accounts()).find(({ id }) => id !== old).id);
    expect(await linker.account(old)).toMatchObject({ status: "unlinked" });
  });

  test.each([false, true])("a subscription ends when the new one is approved (cancelled: %s)", async (cancelled) => {
    const subscriber = await newSubscriber({ webhooks: false });
    const far = Number(addDays(dayOf(now(), "Africa/Johannesburg"), 10).slice(8));
    const old = await subscriber.active({}, { collectionDay: String(Math.min(far, 28)) });
    const usage = await subscriber.active({ model: "usage" });
    const { replace } = await confirmed(subscriber.ctx, subscriber.customerId);
    await expect(replace(usage)).rejects.toThrow(/cannot be replaced here/);
    const { id } = await behind(subscriptions, await replace(old));
    await send(id);
    expect(await subscriber.get(old)).toMatchObject({ status: "active", cancellingAt: null });

    if (cancelled) await cancelSubscription(subscriber.ctx, old);
    await subscriber.approve(id);
    await pollSubscription(id);
    for (const each of [old, id]) await send(each);
    expect((await subscriber.get(old)).status).toBe("cancelled");
    expect((await subscriber.get(id)).status).toBe(cancelled ? "cancelled" : "active");
  });
});
