import { afterEach, expect, test } from "vitest";
import { db } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import { closings } from "@/db/schema/ledger";
import { bankLines } from "@/db/schema/statements";
import { addDays, dayOf } from "@/lib/base/days";
import { newId } from "@/lib/base/ids";
import { standing } from "@/lib/base/types/movements";
import { describeChecks, leftIn } from "@/lib/books/closing/rules";
import { listDeposits } from "@/lib/books/deposits/list";
import { explainLines } from "@/lib/books/explanations/explain";
import { getOverview } from "@/lib/books/overview/get";
import { listFigureRows } from "@/lib/books/overview/list";
import { observeDeposit } from "@/lib/books/provider-import/deposit";
import { checksFor, getMonthEnd } from "@/lib/books/reconciliation/month";
import { importStatement } from "@/lib/books/statements/import";
import { listBankLines } from "@/lib/books/statements/list";
import { reopenLine } from "@/lib/books/statements/reopen";
import { undoStatement } from "@/lib/books/statements/undo";
import { latestApproval } from "@/lib/engine/approvals/list";
import { savePolicy } from "@/lib/engine/approvals/policy";
import { changeStatus } from "@/lib/engine/status/change";
import { pollStatus } from "@/lib/engine/status/poll";
import { lockMovement } from "@/lib/engine/status/tables";
import { balancesAt } from "@/lib/ledger/balances";
import { advanceBatch } from "@/lib/movements/batches/advance";
import { retryBatch } from "@/lib/movements/batches/retry";
import { assignPayment } from "@/lib/movements/payments/assign";
import { getPayment } from "@/lib/movements/payments/get";
import { renewalOf } from "@/lib/movements/payments/renewal";
import { reviewCardCharge } from "@/lib/movements/rails/cards/charge";
import { createVaultCharge } from "@/lib/movements/rails/vault/charge";
import { saveDestination } from "@/lib/movements/rails/vault/save";
import { createRefund } from "@/lib/movements/refunds/create";
import { createCustomer } from "@/lib/parties/customers/create";
import { totalsOf } from "@/lib/parties/customers/totals";
import { issueInvoices } from "@/lib/parties/debts/issue";
import { standingsOf } from "@/lib/parties/debts/load";
import { clientFor } from "@/lib/parties/stitch/connection";
import { readSchema } from "@/lib/parties/stitch/read-schema";
import { newRow } from "@/lib/platform/access/owned";
import { snapshot } from "@/lib/platform/events/snapshot";
import { loadRow, updateRow } from "@/lib/platform/rows";
import { rand } from "@/test/api";
import { withApi } from "@/test/api-money";
import { confirm, rowsOf, upload } from "@/test/batches";
import { newBooks } from "@/test/books";
import { cardMerchant, checkoutOf } from "@/test/cards";
import { accountFaults } from "@/test/ledger";
import { newLinker } from "@/test/linking";
import { attentionOf, key, payAtBank, row, send } from "@/test/merchant";
import { sandbox, withStack } from "@/test/stack";
import { newTill } from "@/test/terminals";
import { AT_ONCE, lookAgain } from "./automatic";
import { allocateMoney, recordPayment } from "./create";
import { enterEft } from "./enter";
import { getPlacing, listCredit } from "./get";
import { likelyDebtors } from "./likely";
import { offerMoney } from "./offer";
import { undoAllocation } from "./undo";

withStack({ worker: false });

afterEach(async () => expect(await accountFaults()).toEqual([]));

const TODAY = dayOf(new Date(), "Africa/Johannesburg");
const daysAgo = (days: number) => addDays(TODAY, -days);

const becomes = (id, status, cause = {}, facts = {}) =>
  db().transaction(async (tx) =>
    changeStatus(
      tx,
      await lockMovement(tx, id),
      standing(status),
      { actor: { id: "test", name: "Test" }, ...cause },
      facts,
    ),
  );

/** A merchant whose customer owes R499 on INV-7, which was issued ten days ago. */
async function newCreditor(made = newBooks()) {
  const merchant = await made;
  const { ctx, connection } = merchant;
  const customer = async (name, reference?) =>
    (await createCustomer(ctx, { ...key(), name, reference, email: "payer@example.com" })).id;
  const customerId = merchant.customerId ?? (await customer("Acme Traders", "AC-001"));
  async function issue(reference, amount, more = {}) {
    const draft = { customerId, reference, amount, issuedOn: daysAgo(10), dueOn: TODAY, origin: "form", ...more };
    return (await db().transaction((tx) => issueInvoices(tx, ctx, [draft])))[0].id;
  }
  const invoiceId = await issue("INV-7", 499_00);
  const lines = async () => (await listBankLines(ctx, { limit: 100 })).rows.toReversed();
  return {
    ...merchant,
    ...{ customerId, invoiceId, customer, issue, lines },
    invoice: (id = invoiceId) => loadRow(db(), invoices, id, "invoice"),
    owes: async (id = customerId) => (await standingsOf(db(), [id])).get(id),
    books: async () => Object.fromEntries(Object.entries(await balancesAt(db(), ctx)).filter(([, sum]) => sum)),
    async statement(...rows) {
      const file = new Blob([`Date,Description,Amount\n${rows.join("\n")}\n`]);
      return (await importStatement(ctx, { ...key(), account: "Cheque", name: "a.csv", file })).id;
    },
    async deposit(reference, amount, past = false) {
      const seen = { kind: "deposit", providerId: newId("deposit"), amount, reference, createdAt: new Date() };
      await db().transaction((tx) => observeDeposit(tx, connection, seen, past));
      return (await listDeposits(ctx, {})).rows.find(({ providerId }) => providerId === seen.providerId).id;
    },
    async arrives(values, cause = {}, facts = {}) {
      const id = await merchant.payment(values);
      await becomes(id, "succeeded", cause, facts);
      return id;
    },
  };
}

test("a link pays its invoice in parts, and never asks for what is paid or being collected", async () => {
  const { api, link, invoice, invoiceId, customerId, customer, books } = await newCreditor(withApi());
  const ask = (quantity, more = {}) =>
    api.post("/payments", { amount: { quantity, currency: "ZAR" }, reference: "Part", invoiceId, ...more });
  expect((await ask("499.01")).body.errors).toMatchObject([{ field: "amount.quantity" }]);
  expect((await ask("1", { customerId: await customer("Other") })).body.errors).toMatchObject([{ field: "invoiceId" }]);
  expect((await ask("1", { invoiceId: newId("invoice") })).body.errors).toMatchObject([{ field: "invoiceId" }]);

  const raced = await Promise.all([ask("300"), ask("300"), ask("300")]);
  expect(raced.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
  const { body } = raced.find(({ status }) => status === 201);
  expect(body).toMatchObject({ customerId, invoiceIds: [invoiceId] });
  expect(await snapshot(db(), body.id)).toMatchObject({ invoiceIds: [invoiceId] });
  await expect(link({ amount: "499", reference: "inv 7" })).rejects.toThrow("already being collected");

  for (const id of [body.id, await link({ amount: "199", reference: "inv 7" })]) {
    await send(id);
    await payAtBank(id);
    await pollStatus(id);
  }
  expect(await invoice()).toMatchObject({ status: "paid", reserved: 0 });
  expect(await books()).toEqual({ clearing: 499_00, sales: -499_00 });
  await expect(link({ reference: "INV-7" })).rejects.toThrow("which is paid");
});

test("a form's link pays what its customer owes, unless it is for something else, and its renewal keeps the invoice", async () => {
  const { ctx, link, invoice, invoiceId, customerId, issue } = await newCreditor();
  const desk = (invoiceId, more = {}) => link({ customerId, invoiceId, amount: "499", reference: "Gym", ...more });
  const towel = await desk("none", { reference: "AC-001" });
  await becomes(towel, "succeeded");
  expect(await invoice()).toMatchObject({ outstanding: 499_00, reserved: 0 });
  await expect(desk("any", { amount: "500" })).rejects.toThrow("owes only");

  const first = await desk("any");
  await expect(desk("any")).rejects.toThrow("already being collected");
  await becomes(first, "expired");
  const renewal = async () => renewalOf(await row(first), (await getPlacing(ctx, first)).parts);
  expect(await renewal()).toMatchObject({ earlier: { amount: 499_00 }, invoice: { id: invoiceId } });

  const later = await issue("INV-8", 100_00, { dueOn: addDays(TODAY, 5) });
  await becomes(await desk("all", { amount: "549" }), "succeeded");
  expect([await invoice(), await invoice(later)]).toMatchObject([{ status: "paid" }, { outstanding: 50_00 }]);
  expect(await renewal()).toBeNull();
});

test("a link that is overpaid leaves credit, and no advice to pay that out some other way", async () => {
  const { ctx, connection, link, invoiceId, owes, customerId } = await newCreditor();
  await readSchema(connection, clientFor(connection));
  const id = await link({ amount: "499", invoiceId, methods: ["bank", "manual_eft"] });
  await send(id);
  const { payUrl } = await checkoutOf(id);
  await sandbox.control("pay", { url: payUrl, method: "manual_eft", quantity: "500" });
  await pollStatus(id);
  expect(await owes()).toEqual({ outstanding: 0, credit: 1_00 });
  expect(await attentionOf(id)).toEqual([]);
  expect((await getPayment(ctx, id)).noRefund).toContain("Refund their credit");
  expect(await listCredit(ctx, customerId)).toMatchObject([{ id, refundable: null }]);
});

test("a saved card, a hold, a linked account, a terminal and Vault each reserve their invoice", async () => {
  const [shop, bank, till] = await Promise.all([cardMerchant(), newLinker(), newTill()].map(newCreditor));
  const card = { cardId: await shop.saved(), invoiceId: shop.invoiceId, reference: "Card" };
  await shop.charge(card);
  await shop.charge({ ...card, capture: "later" });
  await expect(reviewCardCharge(shop.ctx, { ...key(), ...card, amount: "300" })).rejects.toThrow("being collected");
  const { id: destinationId } = await saveDestination(shop.ctx, {
    ...key(),
    name: "Gateway",
    url: "https://gateway.example/pay",
    template: '{"amount":{{amount.cents}},"order":"{{payment.id}}","pan":"{{card.number}}"}',
    approvalField: "status",
    approvalValue: "APPROVED",
    declineValue: "DECLINED",
  });
  const { token } = await sandbox.control("vault-token", { clientId: shop.client.id, behaviour: "approve" });
  const vault = { destinationId, version: 1, token, amount: "100", reference: "Vault", invoiceId: shop.invoiceId };
  await createVaultCharge(shop.ctx, { ...key(), ...vault });
  await bank.charge(await bank.linkAccount(), { invoiceId: bank.invoiceId });
  await expect(till.sale({ invoiceId: till.invoiceId, tip: "5" })).rejects.toThrow("a tip would");
  await till.tapped({ invoiceId: till.invoiceId });
  expect(await Promise.all([shop, bank, till].map(({ invoice }) => invoice()))).toMatchObject([
    { reserved: 300_00 },
    { reserved: 100_00 },
    { paid: 100_00 },
  ]);
});

test("a payment or a deposit from elsewhere goes by its reference, but not if it is history", async () => {
  const { arrives, deposit, owes, customerId, books } = await newCreditor();
  await arrives({ reference: "INV-7" }, { historic: new Date() });
  await deposit("INV-7", 100_00, true);
  expect(await owes()).toEqual({ outstanding: 499_00, credit: 0 });

  const id = await arrives({ reference: "inv7" });
  expect(await row(id)).toMatchObject({ customerId, onAccount: true });
  await deposit("Acme INV 7", 300_00);
  await deposit("ac001", 150_00);
  expect(await owes()).toEqual({ outstanding: 0, credit: 51_00 });
  expect(await books()).toEqual({ clearing: 750_00, sales: -699_00, customer_credit: -51_00 });
});

test("a bank line that names one invoice pays it, follows its statement, and counts as reconciled", async () => {
  const { ctx, statement, lines, owes, books, issue, customer } = await newCreditor();
  await issue("INV-8", 100_00, { customerId: await customer("Other") });
  const id = await statement(
    `${daysAgo(11)},Too early INV-7,10.00`,
    `${daysAgo(2)},INV-7 INV-8,20.00`,
    `${daysAgo(2)},Paid back INV-7,-30.00`,
    `${daysAgo(2)},ACB CREDIT INV7,600.00`,
  );
  expect((await lines()).map(({ meaning }) => meaning)).toEqual([null, null, null, "customer"]);
  expect(await books()).toEqual({ bank: 600_00, sales: -599_00, receivable: 100_00, customer_credit: -101_00 });
  expect((await checksFor(db(), ctx, { from: daysAgo(20), to: TODAY })).lines).toMatchObject({
    count: 4,
    unmatched: 3,
  });
  await undoStatement(ctx, id);
  expect(await owes()).toEqual({ outstanding: 499_00, credit: 0 });

  const again = await statement(`${daysAgo(2)},ACB CREDIT INV7,600.00`);
  await reopenLine(ctx, (await lines())[0].id);
  await lookAgain(again);
  expect(await books()).toEqual({ sales: -599_00, receivable: 599_00 });
});

test("an EFT is as much paid on the overview and at month end as on its customer's page", async () => {
  const { ctx, statement, arrives, customerId } = await newCreditor();
  await arrives({ reference: "INV-7" });
  await statement(`${TODAY},ACB INV-7,300.00`);
  expect([
    (await getOverview(ctx)).today.payment.amount,
    (await getMonthEnd(ctx, {})).moved.paid,
    (await totalsOf(customerId)).paid,
  ]).toEqual([400_00, 400_00, 400_00]);
  const { rows } = await listFigureRows(ctx, { figure: "gross" });
  expect(rows.find(({ kind }) => kind === "eft")).toMatchObject({ amount: 300_00, reference: "ACB INV-7" });
});

test("a long number names its invoice though it is stored masked, and a payment's own line is still counted once", async () => {
  const { statement, lines, issue, invoice, arrives, link, owes } = await newCreditor();
  const [id, sameEnd] = [await issue("INV-202701001", 900_00), await issue("INV-202601001", 900_00)];
  await arrives({ reference: "INV-202701001" });
  const direct = await link({ amount: "300", reference: "INV-202701001", invoiceId: id });
  const imported = await statement(
    `${TODAY},STITCH INV202701001,97.50`,
    `${TODAY},From 62001231001,10.00`,
    `${TODAY},ACB INV202701001,200.00`,
    `${TODAY},INV202701001,300.00`,
  );
  expect([await invoice(id), await invoice(sameEnd)]).toMatchObject([{ paid: 600_00 }, { paid: 0 }]);
  expect(JSON.stringify(await lines())).not.toContain("202701001");
  await becomes(direct, "succeeded", {}, { straightToBank: true });
  await lookAgain(imported);
  expect(await owes()).toEqual({ outstanding: 1699_00, credit: 0 });
});

test("an allocated line follows the amount that a later statement gives it", async () => {
  const { ctx, statement, lines, owes, books } = await newCreditor();
  await statement(`${TODAY},ACME TRADERS INV-7,600.00`);
  // As the release stored a row that the bank had yet to post.
  await updateRow(db(), bankLines, (await lines())[0].id, { description: "(Pending) ACME TRADERS INV-7" });
  expect(await owes()).toEqual({ outstanding: 0, credit: 101_00 });
  await statement(`${TODAY},ACME TRADERS INV-7,400.00`);
  expect(await lines()).toMatchObject([{ amount: 400_00, meaning: "customer" }]);
  expect(await books()).toEqual({ bank: 400_00, sales: -499_00, receivable: 99_00 });
  expect((await getOverview(ctx)).today).toMatchObject({ efts: 1, payment: { amount: 400_00 } });
});

test("a line that is a payment's own credit is not counted again, whichever comes first", async () => {
  const { statement, lines, owes, arrives, link, invoiceId } = await newCreditor();
  await arrives({ reference: "INV-7" });
  await statement(`${TODAY},STITCH INV-7,97.50`);
  expect(await lines()).toMatchObject([{ status: "unmatched" }]);

  const id = await link({ amount: "399", reference: "INV-7", invoiceId });
  const second = await statement(`${TODAY},STITCH INV-7,97.50`, `${TODAY},INV-7,399.00`);
  await becomes(id, "succeeded", {}, { straightToBank: true });
  expect(await owes()).toEqual({ outstanding: 0, credit: 399_00 });
  await lookAgain(second);
  expect(await owes()).toEqual({ outstanding: 0, credit: 0 });
  expect((await lines()).map(({ status }) => status)).toEqual(["unmatched", "matched"]);
});

test("a person allocates the rest, once, and undoes it unless its month is closed", async () => {
  const { ctx, as, statement, lines, deposit, arrives, invoice, invoiceId, customerId, issue, books } =
    await newCreditor();
  const later = await issue("INV-8", 200_00, { dueOn: addDays(TODAY, 5) });
  await statement(`${daysAgo(3)},ACME TRADERS,250.00`);
  const [line, cash, paid] = [
    (await lines())[0].id,
    await deposit("Cash", 499_00),
    await arrives({ reference: "Web" }),
  ];
  expect(await likelyDebtors(ctx, "25000 ACME TRADERS")).toEqual([
    { id: customerId, label: "Acme Traders", why: "Same name" },
  ]);
  expect((await offerMoney(ctx, invoiceId)).items.map(({ id }) => id)).toEqual([cash, paid, line]);

  const order = { id: line, customerId, parts: { [later]: "200", [invoiceId]: "0" } };
  await expect(allocateMoney(as("support"), order)).rejects.toMatchObject({ code: "forbidden" });
  await expect(allocateMoney(ctx, { ...order, parts: { [later]: "201" } })).rejects.toThrow("has only");
  await expect(allocateMoney(ctx, { ...order, parts: { [invoiceId]: "251" } })).rejects.toThrow("there is only");
  await Promise.all([allocateMoney(ctx, order), allocateMoney(ctx, order)]);
  await expect(allocateMoney(ctx, { ...order, parts: {} })).rejects.toThrow("allocated already");
  expect([await invoice(), await invoice(later)]).toMatchObject([{ paid: 50_00 }, { status: "paid" }]);
  for (const id of [paid, paid, cash]) await recordPayment(ctx, { id, invoiceId });
  expect(await books()).toEqual({ bank: 250_00, clearing: 599_00, sales: -699_00, customer_credit: -150_00 });

  await db()
    .insert(closings)
    .values({ ...newRow("closing", ctx), lastDay: daysAgo(1), report: {} });
  await expect(undoAllocation(ctx, { id: line })).rejects.toThrow("is closed");
  for (const id of [paid, cash, cash]) await undoAllocation(ctx, { id });
  expect(await books()).toEqual({ bank: 250_00, clearing: 599_00, sales: -1298_00, receivable: 449_00 });
});

test("a payment that is moved to another customer moves to their account", async () => {
  const { ctx, as, arrives, owes, customerId, customer } = await newCreditor();
  const move = { id: await arrives({ reference: "INV-7" }), from: customerId, customerId: await customer("Other") };
  await expect(assignPayment(as("support"), move)).rejects.toMatchObject({ code: "forbidden" });
  await assignPayment(ctx, move);
  expect([await owes(), await owes(move.customerId)]).toEqual([
    { outstanding: 499_00, credit: 0 },
    { outstanding: 0, credit: 100_00 },
  ]);
});

test("an EFT that was recorded by hand is counted once when its statement comes", async () => {
  const { ctx, statement, lines, owes, books, invoiceId, issue, customer, customerId } = await newCreditor();
  await issue("INV-8", 200_00, { customerId: await customer("Other") });
  const enter = (amount) => enterEft(ctx, { ...key(), invoiceId, amount, day: daysAgo(3) });
  const { id } = await enter("200");
  await expect(enter("200")).rejects.toThrow("account already");
  await undoStatement(ctx, await statement(`${daysAgo(9)},Fee,-1.00`));
  const mistyped = await enter("99");

  await statement(`${daysAgo(3)},INV-8,200.00`, `${daysAgo(1)},ACME TRADERS,200.00`, `${daysAgo(1)},INV-7,90.00`);
  expect((await lines()).find((line) => line.id === id)).toMatchObject({
    day: daysAgo(1),
    description: "ACME TRADERS",
    account: "Cheque",
  });
  const real = (await lines()).find(({ amount }) => amount === 90_00);
  await expect(allocateMoney(ctx, { id: real.id, customerId })).rejects.toThrow("no statement shows it");
  expect(await undoAllocation(ctx, mistyped)).toEqual({ id: customerId });
  await allocateMoney(ctx, { id: real.id, customerId });
  expect(await owes()).toEqual({ outstanding: 209_00, credit: 0 });
  expect(await books()).toMatchObject({ bank: 490_00 });
});

test("a stranger's line of the same amount is not taken for a recorded EFT", async () => {
  const { ctx, statement, lines, owes, books, invoiceId, customerId } = await newCreditor();
  await enterEft(ctx, { ...key(), invoiceId, amount: "499", day: daysAgo(1) });
  await statement(`${daysAgo(5)},CASH DEP J SMITH,499.00`, `${daysAgo(4)},KAROO TRADERS,499.00`);
  expect((await lines()).map(({ status }) => status)).toEqual(["unmatched", "unmatched", "explained"]);
  await expect(allocateMoney(ctx, { id: (await lines())[0].id, customerId })).rejects.toThrow("may count twice");
  await statement(`${daysAgo(1)},INV-7,499.00`);
  expect([await owes(), await books()]).toEqual([
    { outstanding: 0, credit: 0 },
    { bank: 499_00, sales: -499_00 },
  ]);
});

test("the job allocates what a long statement leaves, and no rule takes that or a recorded EFT's line meanwhile", async () => {
  const { ctx, statement, lines, owes, customer, issue } = await newCreditor();
  await statement(`${TODAY},ACB,1.00`);
  await explainLines(ctx, { id: (await lines())[0].id, meaning: "sale", words: "acb" });
  const invoiceId = await issue("INV-8", 7_00, { customerId: await customer("Other") });
  await enterEft(ctx, { ...key(), invoiceId, amount: "7", day: TODAY });
  const rows = Array(AT_ONCE + 1).fill(`${TODAY},ACB INV-7,2.00`);
  const id = await statement(...rows, `${TODAY},ACB,7.00`, `${TODAY},ACB,3.00`);
  const waiting = async () => (await listBankLines(ctx, { status: "unmatched" })).rows.map(({ amount }) => amount);
  expect(await waiting()).toEqual([7_00, 2_00]);
  await lookAgain(id);
  expect([await waiting(), (await owes()).outstanding]).toEqual([[7_00], 499_00 - 2_00 * rows.length]);
});

test("an EFT that no statement has shown is not reconciled, and its credit is not paid out", async () => {
  const { ctx, invoiceId, payout, statement } = await newCreditor();
  const { id: creditOf } = await enterEft(ctx, { ...key(), invoiceId, amount: "4990", day: TODAY });
  await expect(payout("4491", { creditOf })).rejects.toThrow("No statement shows");
  const left = async () => {
    const checks = await getMonthEnd(ctx, {});
    const listed = await listBankLines(ctx, { only: "unconfirmed" });
    return [checks.lines.count, leftIn(describeChecks(checks)), listed.rows.length];
  };
  expect(await left()).toEqual([0, 1, 1]);
  await statement(`${TODAY},ACME TRADERS,4990.00`);
  expect(await left()).toEqual([1, 0, 0]);
  await payout("4491", { creditOf });
});

test("a refund takes credit first, and beyond it a person must say whether the debt stands", async () => {
  const { ctx, arrives, invoice, owes } = await newCreditor();
  const paymentId = await arrives({ reference: "INV-7", amount: 599_00 });
  const person = { ...ctx, session: { fresh: true } };
  const seen = [];
  async function refund(amount, more = {}, by = person) {
    const order = { ...key(), paymentId, amount, reason: "requested_by_user", alikeSeen: seen, ...more };
    seen.push((await createRefund(by, order)).id);
    return seen.at(-1);
  }
  await expect(refund("101")).rejects.toMatchObject({ fields: { debtStands: expect.stringContaining("1.00") } });
  const [credit, forgiven] = [await refund("100"), await refund("50", { debtStands: "false" })];
  for (const id of [forgiven, credit]) await becomes(id, "succeeded");
  expect(await invoice()).toMatchObject({ status: "paid", credited: 50_00 });
  await expect(undoAllocation(ctx, { id: paymentId })).rejects.toThrow("stays on their account");

  await becomes(await refund("40", { debtStands: "true" }), "succeeded");
  await becomes(await refund("30", { reason: "duplicate" }, ctx), "succeeded");
  await becomes(await refund("20", {}, ctx), "succeeded");
  expect(await owes()).toEqual({ outstanding: 70_00, credit: 0 });
  expect(await invoice()).toMatchObject({ credited: 70_00 });
});

test("a program says whether the debt stands, and the approver reads which it will be", async () => {
  const { ctx, api, invoice, link, invoiceId } = await newCreditor(withApi());
  const paymentId = await link({ amount: "499", invoiceId });
  await send(paymentId);
  await payAtBank(paymentId);
  await pollStatus(paymentId);
  const refund = (quantity, more) =>
    api.post("/refunds", { paymentId, amount: rand(quantity), reason: "requested_by_user", ...more });
  expect((await refund("1", { debtStands: "yes" })).body.errors).toMatchObject([{ field: "debtStands" }]);
  for (const [quantity, more, debtStands] of [
    ["40", { debtStands: true }, true],
    ["20", { debtStands: false, reason: "duplicate" }, false],
    ["10", { debtStands: null }, false],
    ["5", { reason: "duplicate" }, true],
  ]) {
    const { body } = await refund(quantity, more);
    expect(body).toMatchObject({ debtStands });
    await becomes(body.id, "succeeded");
  }
  expect(await invoice()).toMatchObject({ outstanding: 45_00, credited: 30_00 });

  await savePolicy(ctx, { refund: "50" });
  const summary = async (quantity, debtStands) =>
    (await latestApproval(db(), ctx, (await refund(quantity, { debtStands })).body.id)).summary;
  expect(await summary("60", true)).toMatch(/will owe R.60.00 again/);
  expect(await summary("70", false)).toMatch(/credit note for R.70.00/);
});

test("a batch says what each refund does to a debt, and its retry does the same", async () => {
  const { ctx, arrives, invoice } = await newCreditor();
  const paymentId = await arrives({ reference: "INV-7", amount: 499_00 });
  const id = await upload(ctx, ["Payment,Amount,Still owed", `${paymentId},60,yes`, `${paymentId},25,`], "refund");
  expect((await rowsOf(ctx, id)).map(({ warnings }) => warnings.join())).toEqual([
    expect.stringMatching(/will owe R.60.00 again/),
    expect.stringMatching(/credit note for R.25.00/),
  ]);
  async function sent(batchId, status) {
    await confirm(ctx, batchId);
    await advanceBatch(batchId);
    for (const { movementId } of await rowsOf(ctx, batchId)) await becomes(movementId, status);
    await advanceBatch(batchId);
  }
  await sent(id, "failed");
  await sent((await retryBatch(ctx, { ...key(), id })).id, "succeeded");
  expect(await invoice()).toMatchObject({ outstanding: 60_00, credited: 25_00 });
});

test("credit in a deposit is paid out once, and comes back if the payout does", async () => {
  const { ctx, deposit, payout, owes, books, customerId, issue } = await newCreditor();
  const creditOf = await deposit("INV-7", 599_00);
  expect(await listCredit(ctx, customerId)).toMatchObject([{ id: creditOf, amount: 100_00, refundable: null }]);
  await becomes(await payout("100", { creditOf }), "failed");

  const raced = await Promise.allSettled([1, 2, 3].map(() => payout("100", { creditOf })));
  const [id, ...others] = raced.flatMap(({ value }) => value ?? []);
  expect(others).toEqual([]);
  await issue("INV-8", 30_00);
  await expect(undoAllocation(ctx, { id: creditOf })).rejects.toThrow("stays on their account");
  await becomes(id, "succeeded");
  expect(await books()).toEqual({ clearing: 599_00, float: -100_00, sales: -529_00, receivable: 30_00 });
  await becomes(id, "reversed");
  expect(await owes()).toEqual({ outstanding: 0, credit: 70_00 });
});
