import { eq, sql } from "drizzle-orm";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { batches } from "@/db/schema/batches";
import { connections } from "@/db/schema/connections";
import { DAY, setClock } from "@/lib/base/clock";
import { TICKS } from "@/lib/base/types/batches";
import { savePolicy } from "@/lib/engine/approvals/policy";
import { createBeneficiary } from "@/lib/parties/beneficiaries/create";
import { askVerification } from "@/lib/parties/verifications/ask";
import { createVerification } from "@/lib/parties/verifications/create";
import { STYLES } from "@/lib/platform/exports/xlsx/parts";
import { confirm, HEADINGS, payoutFile, payoutLine, rowsOf, upload } from "@/test/batches";
import { newBooks } from "@/test/books";
import { dumpDatabase } from "@/test/dump";
import { bytesOf, recordsOf } from "@/test/exports";
import { ACCOUNT, attentionOf, key, newMerchant } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { advanceBatch } from "./advance";
import { blankSheet } from "./blank";
import { cancelBatch } from "./cancel";
import { getBatch } from "./get";
import { listBatches } from "./list";
import { lockBatch } from "./load";
import { mapBatchColumns } from "./map";
import { readBatchFile } from "./read";
import { downloadBatchResults } from "./results";
import { retryBatch } from "./retry";
import { listBatchRows } from "./rows";
import { PART } from "./store";
import { uploadBatch } from "./upload";

withStack({ worker: false });

const merchant = () => newMerchant({ webhooks: false });

// First, while there are few rows.
test("a long file after many short ones does not scan its own rows for each of them", async () => {
  const { ctx } = await merchant();
  const id = await upload(ctx, payoutFile(3));
  await db().execute(sql`analyze batch_rows`);
  const read = (rows) => readBatchFile(ctx, "payout", Buffer.from(payoutFile(rows)), {});
  const [short, long] = [await read(3), await read(PART + 200)];
  await db().transaction(async (tx) => {
    const batch = await lockBatch(tx, id);
    for (const store of [...Array(8).fill(short), long]) await store(tx, batch);
    const [{ scanned }] = await tx.execute(
      sql`select pg_stat_get_xact_tuples_returned('batch_rows'::regclass) as scanned`,
    );
    expect(Number(scanned)).toBeLessThan(100 * PART);
  });
});

test("rows with errors are left out only when the sender says so, and no account number is kept in the open", async () => {
  const { ctx } = await merchant();
  const id = await upload(ctx, [HEADINGS, payoutLine(1), "4009999990,4008888880,Absa,5.00,X", payoutLine(2)]);
  expect((await getBatch(ctx, id)).batch).toMatchObject({ count: 2, amount: 2000, errorCount: 1 });
  expect(await rowsOf(ctx, id, { tab: "errors" })).toMatchObject([{ line: 3, name: "••••9990" }]);
  expect(await dumpDatabase(process.env.DATABASE_URL)).not.toMatch(/4001000010|4009999990|4008888880/);

  await expect(confirm(ctx, id)).rejects.toMatchObject({ fields: { skipErrors: expect.any(String) } });
  await confirm(ctx, id, { skipErrors: "on" });
  await advanceBatch(id);
  expect((await rowsOf(ctx, id)).map(({ state }) => state)).toEqual(["made", "invalid", "made"]);
});

test("a wrong total blocks the whole file", async () => {
  const { ctx } = await merchant();
  const id = await upload(ctx, [HEADINGS, payoutLine(1), "Total,,,99.00,"]);
  await expect(confirm(ctx, id, { skipErrors: true })).rejects.toThrow("Nothing can be sent from this file. Row 3");
});

test("columns chosen by hand are remembered, and void an earlier preview", async () => {
  const { ctx } = await merchant();
  const file = ["Who,Where,Nr,Sum,Why", payoutLine(1)];
  const id = await upload(ctx, file);
  const { version, problems } = (await getBatch(ctx, id)).batch;
  expect(problems).not.toEqual([]);
  const mapping = { name: "0", bank: "1", branchCode: "", accountNumber: "2", amount: "3", reference: "4" };
  await mapBatchColumns(ctx, { id, headerRow: "1", mapping });
  await expect(confirm(ctx, id, { version })).rejects.toMatchObject({ code: "changed" });
  expect((await getBatch(ctx, await upload(ctx, file))).batch).toMatchObject({ count: 1, problems: [] });
  const other = await merchant();
  expect((await getBatch(other.ctx, await upload(other.ctx, file))).batch.count).toBe(0);
});

const netcash = (day = "20260330") => [
  `H\t00000000-0000-0000-0000-000000000007\t1\tDatedSalaries\tWages\t${day}`,
  "K\t101\t132\t134\t136\t162",
  "T\tE1\tTest Payee\t632005\t4001000010\t12550",
  "F\t1\t12550\t9999",
];

test("a known layout is named, and columns chosen by hand do not change its amounts", async () => {
  const { ctx } = await merchant();
  const id = await upload(ctx, netcash());
  const mapping = { reference: "1", name: "2", branchCode: "3", accountNumber: "4", amount: "5" };
  await mapBatchColumns(ctx, { id, headerRow: "2", mapping });
  expect((await getBatch(ctx, id)).batch).toMatchObject({ amount: 12550, layout: { recognised: "Netcash batch" } });
  await confirm(ctx, id);
});

test("a file is not paid before its action date unless the sender says so", async () => {
  const { ctx } = await merchant();
  const id = await upload(ctx, netcash("20991125"));
  await expect(confirm(ctx, id)).rejects.toMatchObject({
    fields: { payEarly: expect.stringContaining("25 November 2099") },
  });
  await confirm(ctx, id, { payEarly: "on" });
  expect((await getBatch(ctx, id)).batch.status).toBe("sending");
});

test("a batch that was stored with Netcash's cents as rand is not sent, even once it is confirmed", async () => {
  const { ctx } = await merchant();
  const columns = [
    { header: "Column A", samples: ["H", "K", "T"] },
    { header: "Column B", samples: ["162", "12550"] },
  ];
  const asStored = (id) =>
    db()
      .update(batches)
      .set({ layout: { columns, mapping: { amount: 1 } } })
      .where(eq(batches.id, id));
  const [draft, sending] = [await upload(ctx, payoutFile(1)), await confirm(ctx, await upload(ctx, payoutFile(1)))];
  await Promise.all([draft, sending].map(asStored));
  expect((await getBatch(ctx, draft)).batch.problems).toEqual([expect.stringContaining("100 times")]);
  await expect(confirm(ctx, draft, { payAgain: true })).rejects.toThrow("100 times");
  await advanceBatch(sending);
  expect(await rowsOf(ctx, sending)).toMatchObject([{ state: "refused" }]);
});

const statesOf = async (ctx, id) =>
  (await rowsOf(ctx, id)).map(({ state, doubts }) => (state === "left_out" ? doubts.join() : state));

test.each([{}, { payAgain: true }])(
  "of two people who confirm the same rows at once with %o, however saved, one is stopped",
  async (ticks) => {
    const { ctx, as } = await merchant();
    if (ticks.payAgain) await confirm(ctx, await upload(ctx, payoutFile(2)));
    const resaved = [HEADINGS, payoutLine(1, "R 10"), payoutLine(0)].map((line) =>
      line.replaceAll(",", ";").toUpperCase(),
    );
    const ids = [await upload(ctx, payoutFile(2)), await upload(ctx, resaved)];
    const results = await Promise.allSettled([confirm(ctx, ids[0], ticks), confirm(as("finance"), ids[1], ticks)]);
    expect(results.flatMap(({ reason }) => reason ?? [])).toMatchObject([{ code: "changed" }]);

    const [first, second] = results[0].status === "fulfilled" ? ids : ids.toReversed();
    expect(await getBatch(ctx, second)).toMatchObject({ batch: { count: 0 }, earlier: [{ id: first, rows: 2 }] });
    await expect(confirm(ctx, second)).rejects.toThrow("Every row is left out");
    await confirm(ctx, second, { payAgain: true });
    expect((await getBatch(ctx, second)).batch).toMatchObject({ status: "sending", count: 2, amount: 2000 });
  },
);

test("a corrected file leaves out what is paid or on its way, and nothing else", async () => {
  const { ctx, becomes, payout } = await newBooks();
  const lines = [0, 1, 2, 3, 4].map((n) => payoutLine(n));
  const first = await upload(ctx, [HEADINGS, ...lines, payoutLine(5, "lots")]);
  await advanceBatch(await confirm(ctx, first, { skipErrors: true }));
  const made = (await rowsOf(ctx, first)).map(({ movementId }) => movementId);
  for (const [n, status] of ["succeeded", "pending", "failed", "cancelled", "reversed"].entries())
    await becomes(made[n], status, new Date().toISOString());
  await payout("70");
  const byHand = `${ACCOUNT.name},Absa,${ACCOUNT.accountNumber},70.00,PO-1`;
  const sameLastFour = "Test Other,Absa,4009990000,10.00,REF-0";

  const id = await upload(ctx, [HEADINGS, ...lines, payoutLine(5), byHand, sameLastFour]);
  expect(await getBatch(ctx, id)).toMatchObject({
    batch: { count: 5, amount: 5000, warningCount: 0 },
    earlier: [{ rows: 2 }],
  });
  await advanceBatch(await confirm(ctx, id));
  expect(await statesOf(ctx, id)).toEqual(["paid", "paid", "made", "made", "made", "made", "paid", "made"]);
  expect([await attentionOf(made[2]), await attentionOf(made[4]), (await getBatch(ctx, first)).retryable]).toEqual([
    [],
    [],
    0,
  ]);
});

test("a row that was left out comes back if what was to pay it is cancelled first", async () => {
  const { ctx } = await merchant();
  const first = await confirm(ctx, await upload(ctx, payoutFile(1)));
  const id = await upload(ctx, payoutFile(2));
  await cancelBatch(ctx, first);
  await expect(confirm(ctx, id)).rejects.toMatchObject({ code: "changed" });
  expect((await getBatch(ctx, id)).batch).toMatchObject({ count: 2, warningCount: 0 });
});

test("a file that is paid again leaves the last one's failure owed", async () => {
  const { ctx, becomes } = await newBooks();
  const first = await confirm(ctx, await upload(ctx, payoutFile(2)));
  await advanceBatch(first);
  const [{ movementId }] = await rowsOf(ctx, first);
  await becomes(movementId, "failed", new Date().toISOString());
  await advanceBatch(await confirm(ctx, await upload(ctx, payoutFile(2)), { payAgain: true }));
  expect(await attentionOf(movementId)).toEqual(["failed"]);
});

test.each([
  [{}, ["waiting", "repeated", "closed", "repeated,closed"]],
  [{ payRepeated: "on" }, ["waiting", "waiting", "closed", "repeated,closed"]],
  [{ payRepeated: "on", payClosed: "on" }, ["waiting", "waiting", "waiting", "waiting"]],
])("repeated rows and closed accounts are left out unless ticked: %o", async (ticks, states) => {
  const { ctx } = await merchant();
  // The sandbox's bank says that an account with this ending is closed.
  const account = { ...ACCOUNT, accountNumber: "4001239002" };
  const beneficiaryId = (await createBeneficiary(ctx, { ...key(), ...account })).id;
  const holder = { kind: "business", number: "2015/123456/07" };
  await askVerification((await createVerification(ctx, { ...key(), beneficiaryId, holder })).id);
  await savePolicy(ctx, { payout: "15" });
  const closed = `${account.name},Absa,${account.accountNumber},10.00,PO-1`;
  const id = await upload(ctx, [HEADINGS, payoutLine(1), payoutLine(1), closed, closed]);
  const count = states.filter((state) => state === "waiting").length;
  const offered = (await getBatch(ctx, id)).choices.find(
    (choice) => choice.ticks.map((doubt) => TICKS[doubt]).join() === Object.keys(ticks).join(),
  );
  expect(offered).toMatchObject({ count, amount: count * 1000, approval: count > 1 ? "threshold" : null });

  await confirm(ctx, id, ticks);
  expect(await statesOf(ctx, id)).toEqual(states);
  expect((await getBatch(ctx, id)).batch).toMatchObject({ count, status: count > 1 ? "awaiting_approval" : "sending" });
});

test("a corrected file of refunds leaves out those that were made, in whole or in part", async () => {
  const { ctx, paid } = await merchant();
  const [whole, part] = [await paid("100"), await paid("100")];
  const file = ["Payment,Amount", `${whole},100`, `${part},30`];
  await advanceBatch(await confirm(ctx, await upload(ctx, file, "refund")));
  const id = await confirm(ctx, await upload(ctx, [...file, `${part},50`], "refund"));
  expect(await statesOf(ctx, id)).toEqual(["paid", "paid", "waiting"]);
});

test("refunds that together exceed a payment, and unknown or ambiguous payments, are errors", async () => {
  const { ctx, paid, link } = await merchant();
  const payment = await paid("100");
  await link();
  const id = await upload(
    ctx,
    ["Payment,Amount", `${payment},60`, `${payment},50`, "INV-1,5", "INV-9,5", `${payment},40`],
    "refund",
  );
  expect((await rowsOf(ctx, id)).map(({ errors }) => errors.join())).toEqual([
    "",
    expect.stringContaining("With earlier rows"),
    expect.stringContaining("Several payments"),
    expect.stringContaining("No payment"),
    "",
  ]);
});

test("a float too small for the batch is pointed out", async () => {
  const { ctx, connection } = await merchant();
  await db().update(connections).set({ floatBalance: 1500 }).where(eq(connections.id, connection.id));
  expect((await getBatch(ctx, await upload(ctx, payoutFile(2)))).shortfalls).toMatchObject([
    { balance: 1500, needed: 2000 },
  ]);
  expect((await getBatch(ctx, await upload(ctx, payoutFile(1)))).shortfalls).toEqual([]);
});

test("a draft that nobody confirms is discarded after a week", async () => {
  const { ctx } = await merchant();
  const id = await upload(ctx, payoutFile(1));
  setClock(() => new Date(Date.now() + 8 * DAY));
  await advanceBatch(id);
  await expect(confirm(ctx, id)).rejects.toThrow("was cancelled");
});

test("in the results, text stays text", async () => {
  const { ctx } = await merchant();
  const id = await upload(ctx, [HEADINGS, "=1+1,Absa,4001000010,10.50,@home"]);
  const csv = await new Response((await downloadBatchResults(ctx, id)).body).text();
  expect(csv).toContain("2,'=1+1,Absa,0010,10.50,'@home,Not sent yet");
  expect(await recordsOf(await bytesOf(await downloadBatchResults(ctx, id, { format: "xlsx" })))).toMatchObject([
    { Name: "=1+1", "Account ends in": "0010", Amount: 10.5, Reference: "@home" },
  ]);
});

test("a blank workbook has every column, and formats all but the amount as text", async () => {
  const { ctx } = await merchant();
  for (const kind of ["payout", "refund"]) {
    const bytes = await bytesOf(blankSheet(ctx, { kind, format: "xlsx" }));
    const { id } = await uploadBatch(ctx, { ...key(), kind, file: new Blob([bytes]) });
    const { columns, missing } = (await getBatch(ctx, id)).batch.layout;
    expect(missing).toEqual([]);
    const styles = strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]).matchAll(/<col [^>]*style="(\d)"/g);
    expect([...styles].map(([, style]) => Number(style))).toEqual(
      columns.map(({ header }) => (header === "Amount" ? STYLES.amount : STYLES.text)),
    );
  }
});

test("only finance and above change a batch, and another organization cannot find it", async () => {
  const [{ ctx, as }, other] = [await merchant(), await merchant()];
  const id = await upload(ctx, payoutFile(1));
  const guarded = (who) => [
    () => confirm(who, id),
    () => cancelBatch(who, id),
    () => mapBatchColumns(who, { id }),
    () => retryBatch(who, { ...key(), id }),
    () => downloadBatchResults(who, id),
  ];
  for (const who of [as("support"), as("viewer")]) {
    for (const call of [...guarded(who), () => upload(who, "x")])
      await expect(call()).rejects.toMatchObject({ code: "forbidden" });
    expect((await listBatches(who, {})).rows).toHaveLength(1);
  }
  for (const call of [...guarded(other.ctx), () => rowsOf(other.ctx, id)])
    await expect(call()).rejects.toMatchObject({ code: "not_found" });
});

// Enough to be stored in several parts. oversized.test.ts reads a file of the most rows.
test("12,000 rows upload, and page in both directions", async () => {
  const { ctx } = await merchant();
  const { id } = await uploadBatch(ctx, {
    ...key(),
    kind: "payout",
    name: "large.csv",
    file: new Blob([payoutFile(12_000)]),
  });
  expect((await getBatch(ctx, id)).batch).toMatchObject({ count: 12_000, amount: 12_000_000 });
  const last = await listBatchRows(ctx, id, { after: "11990" });
  expect(last).toMatchObject({ nextCursor: null, previousCursor: "11991" });
  expect((await rowsOf(ctx, id, { before: last.previousCursor })).at(-1).line).toBe(11_990);
});
