import { expect, test } from "vitest";
import { db } from "@/db/client";
import { adjustments } from "@/db/schema/adjustments";
import { batches, batchRows } from "@/db/schema/batches";
import { closings } from "@/db/schema/ledger";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { runs } from "@/db/schema/runs";
import { settlements } from "@/db/schema/settlements";
import { bankLines } from "@/db/schema/statements";
import { newId } from "@/lib/base/ids";
import { lookAgain } from "@/lib/books/allocations/automatic";
import { observeSettlement } from "@/lib/books/provider-import/settlement";
import { getClearing } from "@/lib/books/settlements/clearing";
import { bookDifference, confirmFees, undoDifference } from "@/lib/books/settlements/difference";
import { listSettlements } from "@/lib/books/settlements/list";
import { readSettlement } from "@/lib/books/settlements/read";
import { listUnsettled } from "@/lib/books/settlements/unsettled";
import { getBankLine } from "@/lib/books/statements/get";
import { importStatement } from "@/lib/books/statements/import";
import { listBankLines } from "@/lib/books/statements/list";
import { reopenLine } from "@/lib/books/statements/reopen";
import { undoStatement } from "@/lib/books/statements/undo";
import { postMovement } from "@/lib/engine/status/postings";
import { balancesAt } from "@/lib/ledger/balances";
import { newRow, ownedBy } from "@/lib/platform/access/owned";
import { insertRow, updateRow } from "@/lib/platform/rows";
import { key, newMerchant } from "@/test/merchant";
import { sandbox, withStack } from "@/test/stack";
import { matchLine } from "./create";
import { clearFavourite } from "./evidence";
import { searchChoices } from "./offer";

withStack({ worker: false });

const at = (day) => new Date(`2026-${day}T10:00:00Z`);

/** A merchant whose money moved on 2 March 2026, unless a row says otherwise. */
async function newBooks() {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx, connection } = merchant;
  const connectionId = connection.id;
  const when = { createdAt: at("03-02"), statusAt: at("03-02") };
  const moved =
    (table, kind, fixed) =>
    (amount, more = {}) =>
      db().transaction(async (tx) => {
        const facts = { connectionId, amount, currency: "ZAR", reference: newId(kind), status: "succeeded", ...when };
        const row = await insertRow(tx, table, { ...newRow(kind, ctx), ...facts, ...fixed, ...more });
        await postMovement(tx, row);
        return row.id;
      });
  const lines = async () => (await listBankLines(ctx, { limit: 100 })).rows.toReversed();
  return {
    ...merchant,
    lines,
    payment: moved(payments, "payment", { payerReference: "Shop" }),
    refund: moved(refunds, "refund", { reason: "duplicate" }),
    paidOut: moved(payouts, "payout", { name: "Acme", bank: "fnb", last4: "0001", sealedAccountNumber: "" }),
    async run() {
      const run = { ...newRow("run", ctx), connectionId, status: "finished", count: 0, amount: 0 };
      return { method: "debicheck", runId: (await insertRow(db(), runs, run)).id };
    },
    async settlement(amount, reference, held = []) {
      const seen = { providerId: reference, amount, reference, status: "succeeded", createdAt: at("03-03") };
      const { id } = await db().transaction((tx) => observeSettlement(tx, connection, seen, true));
      await updateRow(db(), settlements, id, { readAt: new Date(), dueAt: null });
      for (const payment of held) await updateRow(db(), payments, payment, { settlementId: id });
      return id;
    },
    async upload(...rows) {
      const file = new Blob([`Date,Description,Amount\n${rows.map((row) => `2026-${row}`).join("\n")}\n`]);
      return (await importStatement(ctx, { ...key(), account: "Cheque", name: "a.csv", file })).id;
    },
    statuses: async () => (await lines()).map(({ status }) => status),
    /** The accounts that are not at nought. */
    async balances(to = undefined) {
      return Object.fromEntries(Object.entries(await balancesAt(db(), ctx, { to })).filter(([, amount]) => amount));
    },
    close: (lastDay) => insertRow(db(), closings, { ...newRow("closing", ctx), lastDay, report: {} }),
  };
}

test("a settlement that reaches the bank short is matched only once a person books the difference", async () => {
  const { ctx, payment, settlement, upload, lines, balances } = await newBooks();
  const to = `${await settlement(100_00, "STL-1", [await payment(100_00)])}:in`;
  await upload("03-04,STITCH STL-1,95.00");
  const [{ id, status }] = await lines();
  expect(status).toBe("unmatched");
  expect(clearFavourite((await getBankLine(ctx, id)).candidates)).toMatchObject({ key: to, clues: ["reference"] });

  const match = (more) => matchLine(ctx, { id, to, ...more });
  await expect(match({ bookedTo: "fees" })).rejects.toThrow("The difference is now");
  await expect(match({ difference: -5_00 })).rejects.toThrow("Choose where");
  await Promise.all([1, 2].map(() => match({ difference: -5_00, bookedTo: "fees" })));
  expect(await balances()).toEqual({ bank: 95_00, fees: 5_00, sales: -100_00 });
  expect((await listSettlements(ctx, { only: "unmatched" })).rows).toEqual([]);
  await reopenLine(ctx, id);
  expect(await balances()).toEqual({ bank: 100_00, sales: -100_00 });
});

test("a run's exact total matches by itself, and its unpaids by hand, until clearing is empty", async () => {
  const { ctx, payment, run, upload, lines, balances } = await newBooks();
  const inRun = await run();
  await payment(300_00, inRun);
  await payment(200_00, { ...inRun, status: "reversed", statusAt: at("03-03") });
  await payment(50_00, { ...inRun, status: "failed" });
  const statement = await upload("03-04,ACB CREDIT,500.00", "03-05,ACB UNPAID,-200.00");
  const [credit, debit] = await lines();
  expect([credit.matchedTo, debit.status]).toEqual([`run:${inRun.runId}`, "unmatched"]);
  expect((await getBankLine(ctx, credit.id)).match.parts).toMatchObject([{ holds: "2 payments", amount: 500_00 }]);
  expect((await listUnsettled(ctx, {})).rows).toEqual([]);
  expect(await getClearing(ctx)).toMatchObject({ balance: -200_00, owedBack: -200_00, other: 0 });

  await matchLine(ctx, { id: debit.id, to: clearFavourite((await getBankLine(ctx, debit.id)).candidates).key });
  expect(await balances()).toEqual({ bank: 300_00, sales: -300_00 });
  expect(await balances("2026-03-03")).toEqual({ clearing: 300_00, sales: -300_00 });
  await undoStatement(ctx, statement);
  expect(await balances()).toEqual({ clearing: 300_00, sales: -300_00 });
});

test("a run's total is left alone if anything else comes to it, unless the line has its settlement reference", async () => {
  const { payment, run, upload, lines, statuses } = await newBooks();
  const inRun = await run();
  for (const amount of [10_00, 20_00]) await payment(amount, { ...inRun, settlementReference: "DC-77" });
  for (const amount of [12_00, 18_00]) await payment(amount, { method: "terminal" });
  await upload("03-04,CREDIT,30.00");
  expect(await statuses()).toEqual(["unmatched"]);
  await upload("03-05,STITCH DC 77,30.00");
  expect((await lines()).map(({ matchedTo }) => matchedTo)).toEqual([null, `run:${inRun.runId}`]);
});

test("a day's card takings are net of its refunds, and two lines can bank them, each on its own day", async () => {
  const { ctx, payment, refund, upload, lines, balances } = await newBooks();
  const card = await payment(100_00, { method: "card_direct" });
  await payment(50_00, { method: "card_page" });
  await payment(7_00, { method: "terminal" });
  await refund(20_00, { paymentId: card });
  await upload("03-03,CARD BATCH 1,80.00", "03-04,CARD BATCH 2,47.00");
  const [first, second] = await lines();
  const [takings] = (await searchChoices(ctx, `${first.id} takings`)).choices;
  expect(takings).toMatchObject({ label: "Card takings of 2 Mar", count: 3, amount: 130_00 });

  const twice = { id: first.id, to: [takings.key, `${card}:in`], difference: -150_00, bookedTo: "fees" };
  await expect(matchLine(ctx, twice)).rejects.toThrow("part of another");
  await matchLine(ctx, { id: first.id, lines: [second.id], to: takings.key, difference: -3_00, bookedTo: "fees" });
  expect(await balances("2026-03-03")).toMatchObject({ bank: 80_00, clearing: 57_00 });
  expect(await balances()).toMatchObject({ bank: 127_00, fees: 3_00, clearing: 7_00 });
  await reopenLine(ctx, second.id);
  expect(await lines()).toMatchObject([{ status: "unmatched" }, { status: "unmatched" }]);
  expect(await balances()).toEqual({ clearing: 137_00, refunds: 20_00, sales: -157_00 });
});

test("what went straight to the bank, or is in a settlement, does not clear by a match", async () => {
  const { ctx, payment, refund, settlement, upload, statuses, balances } = await newBooks();
  await payment(30_00, { reference: "INV-1", straightToBank: true });
  const card = await payment(60_00, { reference: "INV-2", method: "card_direct" });
  const settlementId = await settlement(50_00, "STL-1", [card]);
  await refund(10_00, { reference: "INV-2", paymentId: card, settlementId });
  expect((await listUnsettled(ctx, {})).rows).toEqual([]);
  await upload("03-02,INV-1,30.00", "03-03,INV-2,60.00", "03-04,INV-2,-10.00");
  expect(await statuses()).toEqual(["matched", "unmatched", "unmatched"]);
  expect(await balances()).toEqual({ bank: 80_00, refunds: 10_00, sales: -90_00 });
  expect((await listSettlements(ctx, {})).rows).toMatchObject([{ difference: 0 }]);
});

test("a payment that was matched as takings does not clear again when a settlement holds it", async () => {
  const { ctx, client, connection, paid, payment, run, upload, lines, balances } = await newBooks();
  const to = `${await paid("75")}:in`;
  await sandbox.control("clock", { advanceSeconds: 10 });
  const [{ id: providerId, reference }] = (await sandbox.control("settle", { clientId: client.id })).data;
  const file = new Blob([`Date,Description,Amount\n${new Date().toISOString().slice(0, 10)},${reference},75.00\n`]);
  const statement = await importStatement(ctx, { ...key(), account: "Cheque", name: "a.csv", file });
  await matchLine(ctx, { id: (await lines())[0].id, to });

  const seen = { providerId, amount: 75_00, reference, status: "succeeded" as const, createdAt: new Date() };
  const { id } = await db().transaction((tx) => observeSettlement(tx, connection, seen, true));
  await readSettlement(id);
  expect(await balances()).toEqual({ bank: 75_00, sales: -75_00 });
  await lookAgain(statement.id);
  expect(await lines()).toMatchObject([{ matchedTo: id }]);

  // So with a debit order that only a run's output file puts in the settlement.
  await payment(30_00, { ...(await run()), settlementReference: reference });
  await upload("03-04,CREDIT,30.00");
  expect((await balances()).bank).toBe(105_00);
  await updateRow(db(), settlements, id, { dueAt: new Date() });
  await readSettlement(id);
  expect(await balances()).toEqual({ bank: 75_00, clearing: 30_00, sales: -105_00 });
});

test("payouts, their returns and top-ups are posted already, and a difference is the float's", async () => {
  const { ctx, connection, payment, paidOut, upload, lines, balances } = await newBooks();
  const returned = await paidOut(40_00, { reference: "PO-9", status: "reversed" });
  const [one, other] = [await paidOut(10_00), await paidOut(20_00)];
  const topUp = { kind: "top_up", account: "float", amount: 500_00, day: "2026-03-02", note: "" } as const;
  const { id } = await insertRow(db(), adjustments, {
    ...newRow("adjustment", ctx),
    ...topUp,
    connectionId: connection.id,
  });
  await upload(
    "03-02,PO-9,-40.00",
    "03-03,RETURN PO-9,40.00",
    "03-04,BULK,-31.00",
    "03-05,TO,-500.00",
    "03-06,FROM,500.00",
  );
  const [out, back, bulk, left, came] = await lines();
  expect([out.matchedTo, back.matchedTo]).toEqual([returned, returned]);

  const mixed = {
    id: bulk.id,
    to: [`${other}:out`, `${await payment(1_00)}:in`],
    difference: -12_00,
    bookedTo: "fees",
  };
  await expect(matchLine(ctx, mixed)).rejects.toThrow("Match them apart");
  await matchLine(ctx, { id: bulk.id, to: [`${one}:out`, `${other}:out`], difference: -1_00, bookedTo: "fees" });
  await matchLine(ctx, { id: left.id, to: `${id}:out` });
  await matchLine(ctx, { id: came.id, to: `${id}:in` });
  expect(await balances()).toEqual({ float: -31_00, payouts: 30_00, fees: 1_00, clearing: 1_00, sales: -1_00 });
});

test("a batch's payouts are one choice", async () => {
  const { ctx, paidOut, upload, lines } = await newBooks();
  const { id: batchId } = await insertRow(db(), batches, {
    ...newRow("batch", ctx),
    kind: "payout",
    name: "wages.csv",
  });
  for (const line of [1, 2]) {
    const blank = { name: "", reference: "", errors: [], warnings: [], attempts: [] };
    await insertRow(db(), batchRows, {
      ...blank,
      batchId,
      line,
      state: "made",
      movementId: await paidOut(line * 10_00),
    });
  }
  await upload("03-02,BULK PAYMENT,-30.00");
  const [{ id }] = await lines();
  const batch = clearFavourite((await getBankLine(ctx, id)).candidates);
  expect(batch).toMatchObject({ name: "wages.csv", holds: "2 payouts", recordId: batchId });
  await matchLine(ctx, { id, to: batch.key });
  expect((await searchChoices(ctx, id)).choices).toEqual([]);
});

test("takings follow a line whose day is corrected, unless its month is closed", async () => {
  const { ctx, payment, upload, balances, close } = await newBooks();
  await payment(30_00, { reference: "INV-1" });
  await upload("03-02,INV-1,30.00");
  // The signature of Capitec's headings, whose lines were stored by the day of the swipe.
  await db().update(bankLines).set({ format: "7ec00f763dd79858e42563058b44639b" }).where(ownedBy(bankLines, ctx));
  const file = new Blob([":20:1\n:60F:C260301ZAR0,\n:61:260301C1,NMSC\n:61:260304C30,NMSC\n:62F:C260305ZAR31,\n"]);
  const correct = () => importStatement(ctx, { ...key(), account: "Cheque", name: "a.sta", file });
  const closing = await close("2026-03-31");
  await expect(correct()).rejects.toThrow("March 2026 is closed");
  await updateRow(db(), closings, closing.id, { reopenedAt: new Date() });
  await correct();
  expect([(await balances("2026-03-03")).bank, (await balances("2026-03-04")).bank]).toEqual([undefined, 30_00]);
});

test("payouts of one amount, reference and day are told apart by name, and none is preselected without one", async () => {
  const { ctx, paidOut, upload, lines } = await newBooks();
  const ids = [];
  for (const [index, name] of ["Thandi Nkosi", "Sipho Nkosi", "Anna van Rensburg", "Piet Botha", "Li Wei"].entries())
    ids.push(await paidOut(10_00, { reference: "SALARY", name, last4: `000${index}` }));
  const words = ["S NKOSI", "ANNA VAN RENS", "62001230003", "NKOSI"];
  await upload(...words.map((name) => `03-02,SALARY ${name},-10.00`));
  const stored = await lines();
  expect(stored.map(({ matchedTo }) => matchedTo)).toEqual([ids[1], ids[2], ids[3], null]);
  const { candidates } = await getBankLine(ctx, stored[3].id);
  expect(candidates.map(({ name }) => name).sort()).toEqual(["Li Wei", "Thandi Nkosi"]);
  expect(clearFavourite(candidates)).toBeUndefined();
});

test("a closed month keeps its matches, and a line that is matched later books on the first open day", async () => {
  const { ctx, payment, upload, lines, balances, close } = await newBooks();
  await payment(10_00, { reference: "INV-1" });
  const to = `${await payment(20_00)}:in`;
  const statement = await upload("03-02,INV-1,10.00", "03-03,EFT,20.00");
  const [before, after] = await lines();
  await close("2026-03-31");
  await expect(reopenLine(ctx, before.id)).rejects.toThrow("March 2026 is closed");
  await expect(undoStatement(ctx, statement)).rejects.toThrow("March 2026 is closed");

  await matchLine(ctx, { id: after.id, to });
  expect([(await balances("2026-03-31")).bank, (await balances("2026-04-01")).bank]).toEqual([10_00, 30_00]);
  await reopenLine(ctx, after.id);
  expect([(await balances("2026-03-31")).bank, (await balances()).bank]).toEqual([10_00, 10_00]);
});

test("settlements' fees are confirmed together, as they were shown, and clearing then clears", async () => {
  const { ctx, as, payment, settlement, balances } = await newBooks();
  const fees = [
    { id: await settlement(98_00, "STL-1", [await payment(100_00)]), amount: 2_00 },
    { id: await settlement(49_00, "STL-2", [await payment(50_00)]), amount: 1_00 },
  ];
  const different = async () => (await listSettlements(ctx, { only: "different" })).rows.length;
  await expect(confirmFees(as("viewer"), { fees })).rejects.toMatchObject({ code: "forbidden" });
  await expect(confirmFees(ctx, { fees: [fees[0], { ...fees[1], amount: 5 }] })).rejects.toThrow("is now");
  expect([await different(), (await getClearing(ctx)).other]).toEqual([2, 3_00]);
  for (const _ of ["once", "again"]) await confirmFees(ctx, { fees });
  expect([await different(), await balances()]).toEqual([0, { bank: 147_00, fees: 3_00, sales: -150_00 }]);
  await undoDifference(ctx, fees[0].id);
  expect([await different(), (await balances()).clearing]).toEqual([1, 2_00]);
});

test("what a settlement holds or had taken off without saying so is no fee, and clears once", async () => {
  const { ctx, payment, refund, settlement, balances } = await newBooks();
  const card = await payment(60_00, { method: "card_direct" });
  const to = [`${card}:in`, `${await refund(10_00, { paymentId: card })}:out`];
  const id = await settlement(148_00, "STL-1", [await payment(100_00)]);
  await bookDifference(ctx, { id, to, difference: -2_00, bookedTo: "fees" });
  expect(await balances()).toEqual({ bank: 148_00, fees: 2_00, refunds: 10_00, sales: -160_00 });
  expect(await getClearing(ctx)).toMatchObject({ balance: 0, owedBack: 0, other: 0 });
  expect((await listSettlements(ctx, { only: "different" })).rows).toEqual([]);
});
