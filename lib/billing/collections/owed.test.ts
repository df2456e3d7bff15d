import { and, eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { events } from "@/db/schema/events";
import { payments } from "@/db/schema/payments";
import { createInvoice } from "@/lib/billing/invoices/create";
import { listInvoices } from "@/lib/billing/invoices/list";
import { claim } from "@/lib/engine/outbox/lease";
import { changeStatus } from "@/lib/engine/status/change";
import { pollStatus } from "@/lib/engine/status/poll";
import { lockMovement } from "@/lib/engine/status/tables";
import { explainStatus } from "@/lib/engine/status/words";
import { cancelPayment } from "@/lib/movements/payments/cancel";
import { standingsOf } from "@/lib/parties/debts/load";
import { creditDebt, voidDebt } from "@/lib/parties/debts/reduce";
import { listAttention } from "@/lib/platform/attention/list";
import { approve, cardMerchant, tryCard } from "@/test/cards";
import { collectorOn, needsPerson, newCollector, on, tidy, unpaidItem } from "@/test/collections";
import { accountFaults } from "@/test/ledger";
import { activeMandate, mandateRow } from "@/test/mandates";
import { attentionOf, instructionsOf, key, payAtBank, row, send } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { getCalendar } from "./calendar";
import { confirmNotCollected } from "./doubt";
import { getOutlook } from "./get";
import { openPeriods } from "./open-periods";
import { setRetryPolicy } from "./set-policy";

withStack({ worker: false });

const FIXED = { valueType: "fixed", maximum: "" };
const JANUARY = { period: "2041-01-01" };

function collector(kind, input = {}) {
  on("2041-01-02");
  return newCollector(kind, { start: "2041-01-15", reference: "GYM-1042", ...input });
}

/** Fails the day's Capitec debit. The sandbox would refuse it as early, since it keeps the real date. */
async function bounce(gym, day) {
  const { id } = (await gym.look(day)).at(-1);
  const failure = { status: "failed", statusReason: "capitecInsufficientFunds", statusDetail: null } as const;
  await db().transaction(async (tx) => changeStatus(tx, await lockMovement(tx, id), failure, gym.ctx));
  await db().update(payments).set({ nextPollAt: null }).where(eq(payments.id, id));
  return row(id);
}

/** A monthly mandate whose January debit has failed, and is to be tried again in three days. */
async function failed(input = {}, kind = "card") {
  const gym = await collector(kind, input);
  await setRetryPolicy(gym.ctx, { times: 1, daysApart: 3 });
  await gym.atBank({ failWith: "insufficientFunds" });
  const [debit] = kind === "card" ? await gym.run("2041-01-15") : [await bounce(gym, "2041-01-15")];
  await gym.atBank({ failWith: null });
  on("2041-01-16");
  await db().update(payments).set({ nextPollAt: null }).where(eq(payments.id, debit.id));
  return { gym, debit, invoice: (await gym.invoices())[0] };
}

async function linkFor(merchant, invoice, amount = "499") {
  const id = await merchant.link({ amount, invoiceId: invoice.id });
  await send(id);
  return id;
}

async function pay(id) {
  await payAtBank(id);
  await pollStatus(id);
  return id;
}

const credit = ({ ctx }, invoice, amount) =>
  db().transaction((tx) => creditDebt(tx, ctx, invoice, { amount, reason: "Goodwill" }));
const periods = async ({ ctx, id }) => openPeriods(ctx, await mandateRow(id));
const outlook = async ({ ctx, id }) => getOutlook(ctx, await mandateRow(id));
const states = async ({ ctx }) => (await getCalendar(ctx, {})).entries.map(({ state }) => state);

async function told(id, type) {
  const which = and(eq(events.subjectId, id), eq(events.type, `payment.${type}`));
  return (await db().select().from(events).where(which)).map(({ detail }) => detail);
}

async function owe({ ctx }, customerId, amount) {
  const { id } = await createInvoice(ctx, { ...key(), customerId, amount, dueOn: "2041-01-31" });
  return { id, customerId };
}

test("a January that a link has paid is not retried, offered or advised, until the link is reversed", async () => {
  const { gym, debit, invoice } = await failed();
  expect(invoice).toMatchObject({ reference: "GYM-1042-4101", dueOn: "2041-01-15", outstanding: 499_00 });
  expect((await unpaidItem(gym)).title).toMatch(/^1 debit is unpaid: R.499.00$/);

  const link = await pay(await linkFor(gym, invoice));
  await tidy(gym);
  expect(await told(debit.id, "retry_dropped")).toEqual(["Its invoice was paid by another payment."]);
  expect(explainStatus("payment", await row(debit.id))).not.toMatch(/again|collect/i);
  expect([(await listAttention(gym.ctx, {})).rows, await periods(gym), await states(gym)]).toEqual([
    [],
    [],
    ["not_owed"],
  ]);
  expect(await outlook(gym)).toMatch(/^Next: R.499.00 on 15 February/);
  await expect(gym.collect(JANUARY)).rejects.toThrow("is paid");
  expect(await gym.run("2041-01-20")).toHaveLength(1);

  const reversal = { status: "reversed", statusReason: null, statusDetail: null } as const;
  await db().transaction(async (tx) => changeStatus(tx, await lockMovement(tx, link), reversal, gym.ctx));
  expect([await needsPerson(gym), await periods(gym)]).toMatchObject([true, [{ amount: 499_00 }]]);
  await send(await gym.collect({ invoiceId: invoice.id }));
  expect([await gym.invoices(), await accountFaults()]).toMatchObject([[{ status: "paid", paid: 499_00 }], []]);
});

test("a retry has an unpaid link cancelled, and is made only once it is", async () => {
  const { gym, invoice } = await failed();
  const link = await linkFor(gym, invoice);
  await expect(gym.collect(JANUARY)).rejects.toThrow("already being collected");
  expect(await gym.run("2041-01-19")).toHaveLength(1);
  await tidy(gym);
  await send(link);
  expect([(await row(link)).status, await told(link, "called_off")]).toEqual([
    "cancelled",
    ["A debit for its invoice has fallen due."],
  ]);
  expect(await gym.run("2041-01-20")).toMatchObject([{ status: "failed" }, { status: "succeeded" }]);
});

test("a retry waits for a link that the customer has only just been given", async () => {
  const { gym, invoice } = await failed();
  on("2041-01-19");
  const link = await linkFor(gym, invoice);
  await gym.run();
  expect(await told(link, "called_off")).toEqual([]);
});

test.each([
  ["variable", "card", {}, [499_00, 399_00], "paid"],
  ["fixed", "card", FIXED, [499_00, 399_00], "paid"],
  ["fixed", "capitec", FIXED, [499_00], "open"],
])("after a part payment, a %s %s retry takes the rest or nothing", async (_, kind, terms, amounts, status) => {
  const { gym, invoice } = await failed(terms, kind);
  await pay(await linkFor(gym, invoice, "100"));
  await expect(gym.collect(JANUARY)).rejects.toThrow("outstanding");
  expect((await gym.run("2041-01-19")).map(({ amount }) => amount)).toEqual(amounts);
  expect([await gym.invoices(), await periods(gym)]).toMatchObject([[{ status }], []]);
});

test("a fixed card is charged what credit leaves, and by hand all that is left but no other amount", async () => {
  const { gym, invoice } = await failed(FIXED);
  await credit(gym, invoice, 99_00);
  expect(await periods(gym)).toMatchObject([{ amount: 400_00 }]);
  await expect(gym.collect({ ...JANUARY, amount: "300" })).rejects.toThrow("exactly");
  await send(await gym.collect({ ...JANUARY, amount: "400" }));
  await credit(gym, invoice, 1_00);
  expect((await gym.run("2041-02-15")).slice(1)).toMatchObject([
    { status: "succeeded", amount: 400_00 },
    { status: "succeeded", amount: 498_00 },
  ]);
});

test("credit that would stop a fixed Capitec debit is kept until no retry will follow", async () => {
  const gym = await collector("capitec", FIXED);
  const other = await owe(gym, (await mandateRow(gym.id)).customerId, "20");
  await pay(await linkFor(gym, other, "20"));
  await credit(gym, other, 20_00);
  await setRetryPolicy(gym.ctx, { times: 1, daysApart: 3 });
  expect(await bounce(gym, "2041-01-15")).toMatchObject({ amount: 499_00 });
  expect([await gym.invoices(), await accountFaults()]).toMatchObject([[{ paid: 0 }], []]);
  expect(await bounce(gym, "2041-01-19")).toMatchObject({ amount: 499_00, attempt: 2 });
  expect(await gym.invoices()).toMatchObject([{ paid: 20_00 }]);
});

test("an unsent debit is not begun once less is owed, and one for the rest takes its place", async () => {
  const gym = await collector("card");
  const [first] = await gym.look("2041-01-15");
  await credit(gym, (await gym.invoices())[0], 99_00);
  await send(first.id);
  expect(await instructionsOf(first.id)).toMatchObject([{ attempts: 0 }]);
  await tidy(gym);
  expect(await gym.run()).toMatchObject([{ status: "cancelled" }, { status: "succeeded", amount: 400_00 }]);
  expect(await gym.charges()).toMatchObject([{ quantity: "400.00" }]);
});

test("a period that credit pays is not debited, and is not reported as missed", async () => {
  const gym = await collector("card");
  await gym.run("2041-01-15");
  await credit(gym, (await gym.invoices())[0], 499_00);
  expect(await gym.run("2041-02-15")).toHaveLength(1);
  expect([await states(gym), await outlook(gym)]).toEqual([["not_owed"], expect.stringContaining("15 March")]);
  expect(await gym.run("2041-03-15")).toHaveLength(2);
  await tidy(gym);
  expect([await gym.invoices(), (await listAttention(gym.ctx, {})).rows]).toMatchObject([
    Array(3).fill({ status: "paid" }),
    [],
  ]);
});

test("an invoice that is not yet due follows an amendment and a revocation, but a skipped period is owed", async () => {
  const gym = await collector("debicheck", { day: "17" });
  await gym.look("2041-01-08");
  await gym.amend({ day: 18, amount: 520_00 });
  const [, amended] = await gym.look();
  await cancelPayment(gym.ctx, amended.id);
  await gym.look("2041-02-09");
  await gym.change({ revokingAt: new Date() });
  await gym.look();
  expect(await gym.invoices()).toMatchObject([
    { status: "void", amount: 499_00 },
    { status: "open", amount: 520_00, dueOn: "2041-01-18", reference: expect.stringMatching(/^GYM-1042-\w{4}-4101$/) },
    { status: "void", dueOn: "2041-02-18" },
  ]);
});

test("a period whose invoice a person has voided is not invoiced or debited again", async () => {
  const gym = await collector("debicheck", { day: "17" });
  await gym.look("2041-01-08");
  const [invoice] = await gym.invoices();
  await db().transaction((tx) => voidDebt(tx, gym.ctx, invoice, "A free month"));
  await tidy(gym);
  expect([await gym.look("2041-01-09"), await gym.invoices()]).toMatchObject([[{ status: "cancelled" }], [{}]]);
});

test("until a debit has been tried, collecting another amount replaces the period's invoice", async () => {
  const gym = await collector("card");
  await cancelPayment(gym.ctx, (await gym.look("2041-01-15"))[0].id);
  await send(await gym.collect({ ...JANUARY, amount: "600" }));
  expect(await gym.invoices()).toMatchObject([{ status: "void" }, { status: "paid", amount: 600_00 }]);
});

test("a period that was past at the upgrade gets no invoice", async () => {
  const gym = await collector("card");
  await gym.change({ invoicesFrom: "2041-02-20" });
  await gym.run("2041-02-20");
  await gym.run("2041-03-15");
  expect([await gym.invoices(), await attentionOf(gym.id)]).toMatchObject([[{ dueOn: "2041-03-15" }], ["missed"]]);
});

test("a debit in doubt keeps a link from its invoice, until someone says that it was not collected", async () => {
  const gym = await collector("card");
  const [{ id }] = await gym.look("2041-01-15");
  await claim((await instructionsOf(id))[0].id);
  await gym.change({ revokingAt: new Date() });
  await gym.run("2041-01-16");
  const [invoice] = await gym.invoices();
  await expect(linkFor(gym, invoice)).rejects.toThrow("already being collected");
  await expect(confirmNotCollected(gym.as("support"), id)).rejects.toMatchObject({ code: "forbidden" });
  await confirmNotCollected(gym.ctx, id);
  expect([await attentionOf(id), await needsPerson(gym)]).toEqual([[], true]);
  await linkFor(gym, invoice);
});

test("many failures are one item, which counts what the list shows and follows each payment", async () => {
  const { gym, invoice } = await failed();
  const other = collectorOn(gym, await activeMandate(gym, "card", { start: "2041-01-17", reference: "GYM-1042" }));
  await other.atBank({ failWith: "restrictedCard" });
  await other.run("2041-01-17");
  await tidy(gym);
  expect((await listAttention(gym.ctx, {})).rows).toMatchObject([
    { title: expect.stringMatching(/^2 debits are unpaid: R.998.00$/), advice: expect.stringContaining("1 of them") },
  ]);
  expect((await listInvoices(gym.ctx, { view: "unpaid-debits" })).rows).toHaveLength(2);
  await pay(await linkFor(gym, invoice));
  expect((await unpaidItem(gym)).title).toMatch(/^1 debit is unpaid: R.499.00$/);
});

test("a charge on request pays a chosen invoice of its customer's, and no more than is owed", async () => {
  const gym = await collector("card", { frequency: "", amount: "" });
  const { customerId } = await mandateRow(gym.id);
  const { id: invoiceId } = await owe(gym, customerId, "300");
  await expect(gym.collect({ invoiceId, amount: "301" })).rejects.toThrow("outstanding");
  const stranger = collectorOn(gym, await activeMandate(gym, "card", { frequency: "", amount: "" }));
  await expect(stranger.collect({ invoiceId, amount: "300" })).rejects.toThrow("another customer's");
  await send(await gym.collect({ invoiceId, amount: "300" }));
  expect((await standingsOf(db(), [customerId])).get(customerId)).toEqual({ outstanding: 0, credit: 0 });
});

test.each([
  ["an unsent link", "bank", () => {}],
  ["a link at Stitch", "bank", send],
  ["a card link", "card", () => {}],
  ["a card that awaits 3-D Secure", "card", tryCard],
  ["a hold", "hold", (id) => tryCard(id).then(() => approve(id))],
])("%s is withdrawn once its invoice is no longer owed, and its timeline says why", async (_, payBy, begin) => {
  const merchant = await cardMerchant();
  const invoice = await owe(merchant, merchant.customerId, "100");
  const id = await merchant.link({ payBy, invoiceId: invoice.id });
  await begin(id);
  await credit(merchant, invoice, 100_00);
  await send(id);
  await tidy(merchant);
  await send(id);
  expect([(await row(id)).status, await told(id, "called_off")]).toEqual(["cancelled", ["Its invoice was credited."]]);
});

test("a hold that still covers some debt goes to a person", async () => {
  const merchant = await cardMerchant();
  const invoice = await owe(merchant, merchant.customerId, "100");
  const id = await merchant.link({ payBy: "hold", invoiceId: invoice.id });
  await tryCard(id);
  await approve(id);
  await credit(merchant, invoice, 40_00);
  await tidy(merchant);
  expect([await row(id), await attentionOf(id)]).toMatchObject([{ status: "authorized", closing: null }, ["expiring"]]);
});
