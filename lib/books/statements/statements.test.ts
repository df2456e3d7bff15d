import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { events } from "@/db/schema/events";
import { matchItems } from "@/db/schema/matches";
import { bankLines } from "@/db/schema/statements";
import { addDays, dayOf } from "@/lib/base/days";
import { toQuantity } from "@/lib/base/money/format";
import { lookAgain } from "@/lib/books/allocations/automatic";
import { explainLines } from "@/lib/books/explanations/explain";
import { matchLine } from "@/lib/books/matches/create";
import { restartPass } from "@/lib/books/provider-import/schedule";
import { finishImport } from "@/lib/books/reconciliation/finish-import";
import { getSettlement } from "@/lib/books/settlements/get";
import { listSettlements } from "@/lib/books/settlements/list";
import { force } from "@/test/books";
import { key, newMerchant } from "@/test/merchant";
import { sandbox, withStack } from "@/test/stack";
import { getBankLine } from "./get";
import { importStatement } from "./import";
import { listBankLines } from "./list";
import { previewStatement } from "./preview";
import { reopenLine } from "./reopen";
import { undoStatement } from "./undo";

withStack({ worker: false });

const TODAY = dayOf(new Date(), "Africa/Johannesburg");
const csv = (...rows) => `Date,Description,Amount\n${rows.join("\n")}\n`;
const form = (text, more = {}) => ({ ...key(), account: "Cheque", name: "a.csv", file: new Blob([text]), ...more });

async function newBooks() {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx } = merchant;
  return {
    ...merchant,
    upload: async (text, more = {}) => (await importStatement(ctx, form(text, more))).id,
    lines: async () => (await listBankLines(ctx, { limit: 100 })).rows.toReversed(),
    async paidOut(amount, reference) {
      const id = await merchant.payout(amount, { reference });
      await force(id, { status: "succeeded" });
      return id;
    },
  };
}

const COFFEE = "2026-03-02,Coffee,-30.00";

test("overlapping statements add nothing twice, and identical lines both stay", async () => {
  const { ctx, upload, lines } = await newBooks();
  await upload(csv("2026-03-01,Rent,-900.00", COFFEE, COFFEE));
  const later = csv(COFFEE, COFFEE, COFFEE, "2026-03-02,Tea,-30.00");
  expect(await previewStatement(ctx, form(later))).toMatchObject({ lineCount: 4, addedCount: 2 });
  await upload(later, { account: " CHEQUE " });
  expect(await lines()).toHaveLength(5);
  await upload(csv(COFFEE), { account: "Savings" });
  expect(await lines()).toHaveLength(6);
});

test("another line of the same day and amount is not taken for one that is here", async () => {
  const { upload, lines } = await newBooks();
  await upload(csv(COFFEE));
  await upload(csv("2026-03-02,Tea,-30.00"));
  expect(await lines()).toHaveLength(2);
});

test("the same lines in OFX, MT940 or CAMT.053 add nothing, though they are worded differently", async () => {
  const { upload, lines } = await newBooks();
  await upload(csv(COFFEE));
  const entry = (id) => `<STMTTRN><TRNTYPE>DEBIT<DTPOSTED>20260302<TRNAMT>-30.00<FITID>${id}<NAME>POS CAFE</STMTTRN>\n`;
  await upload(
    `OFXHEADER:100\n\n<OFX><STMTRS><CURDEF>ZAR<BANKTRANLIST>\n${entry(1)}${entry(2)}</BANKTRANLIST></STMTRS></OFX>\n`,
  );
  expect(await lines()).toHaveLength(2);
  const swift = ":61:2603030302D30,NMSC\n:86:CARD\n".repeat(3);
  await upload(`:20:1\n:25:1\n:60F:C260302ZAR90,\n${swift}:62F:C260302ZAR0,\n`);
  expect(await lines()).toHaveLength(3);
  const iso = "<Ntry><Amt>30</Amt><CdtDbtInd>DBIT</CdtDbtInd><BookgDt><Dt>2026-03-02</Dt></BookgDt></Ntry>".repeat(4);
  await upload(`<BkToCstmrStmt><Stmt>${iso}</Stmt></BkToCstmrStmt>`);
  expect(await lines()).toHaveLength(4);
});

test("a gap in the balances is imported only once it is accepted for that file, and is audited", async () => {
  const { ctx, upload, lines } = await newBooks();
  const text = "Date,Description,Amount,Balance\n2026-03-01,Sale,50.00,150.00\n2026-03-02,Tea,-5.00,140.00\n";
  const { gap, errors } = await previewStatement(ctx, form(text));
  expect(errors).toMatchObject([{ row: 3, message: gap.message }]);
  const refused = { fields: { acceptGap: expect.stringContaining("row 3") } };
  await expect(upload(text)).rejects.toMatchObject(refused);
  await expect(upload(text, { acceptGap: "on" })).rejects.toMatchObject(refused);
  await expect(upload(text.replace("Tea", "Rusks"), { acceptGap: gap.token })).rejects.toMatchObject(refused);
  expect(await lines()).toEqual([]);

  const id = await upload(text, { acceptGap: gap.token });
  expect(await lines()).toHaveLength(2);
  const [event] = await db().select().from(events).where(eq(events.subjectId, id));
  expect(event.detail).toContain(`was accepted. ${gap.message}`);
});

test.each([0, 3])(
  "a month of like purchases stored by the swipe is not doubled by MT940 (%i left out)",
  async (from) => {
    const { ctx, upload, lines } = await newBooks();
    const days = Array.from({ length: 28 }, (_, index) => addDays("2026-03-01", index));
    await upload(csv(...days.map((day) => `${day},Coffee,-30.00`), "2026-03-30,Sale,5.00"));
    // The signature of Capitec's headings.
    const format = "7ec00f763dd79858e42563058b44639b";
    await db().update(bankLines).set({ format }).where(eq(bankLines.organizationId, ctx.organizationId));
    const posted = [...days.slice(from).map((day) => addDays(day, 2)), "2026-04-01"];
    const swift = posted.map((day) => `:61:${day.slice(2).replaceAll("-", "")}D30,NMSC\n`).join("");
    await upload(`:20:1\n:60F:C260301ZAR${30 * posted.length - 5},\n${swift}:61:260330C5,NMSC\n:62F:C260401ZAR0,\n`);
    const coffees = (await lines()).filter(({ amount }) => amount < 0);
    expect(coffees.map(({ day }) => day)).toEqual([...days.slice(0, from), ...posted]);
  },
);

test("imports that run at once add each line once", async () => {
  const { upload, lines } = await newBooks();
  await Promise.all([1, 2, 3].map(() => upload(csv(COFFEE, COFFEE))));
  expect(await lines()).toHaveLength(2);
});

test("a file with errors imports nothing, and ambiguous dates wait for an order", async () => {
  const { ctx, upload, lines } = await newBooks();
  const broken = csv(COFFEE, "2026-03-03,Tea,lots");
  expect((await previewStatement(ctx, form(broken))).errors).toMatchObject([{ row: 3, column: "Amount" }]);
  await expect(upload(broken)).rejects.toMatchObject({ code: "invalid" });
  const unclear = csv("03/04/2026,Tea,-5.00");
  expect((await previewStatement(ctx, form(unclear))).ambiguousDates).toBe(true);
  expect(await lines()).toEqual([]);
  await upload(unclear, { dateOrder: "mdy" });
  expect(await lines()).toMatchObject([{ day: "2026-03-04" }]);
});

test("undoing an import keeps the lines that another statement has too", async () => {
  const { ctx, upload, lines } = await newBooks();
  const first = await upload(csv("2026-03-01,Rent,-900.00", COFFEE));
  const second = await upload(csv(COFFEE));
  await undoStatement(ctx, first);
  expect(await lines()).toMatchObject([{ description: "Coffee" }]);
  await undoStatement(ctx, second);
  expect(await lines()).toEqual([]);
});

test("account numbers are masked before a line is kept", async () => {
  const { upload, lines } = await newBooks();
  await upload(csv("2026-03-01,To ACC62001234567 and 6200 1234 568 for STL-20260301-4,-1.00"));
  expect((await lines())[0].description).toBe("To ACC••••4567 and ••••4568 for STL-20260301-4");
});

test("a debit is matched only if amount, reference and date agree, and nothing else does", async () => {
  const { upload, lines, paidOut } = await newBooks();
  const id = await paidOut("10", "PO-30");
  for (const [amount, reference] of [
    ["20", "PO-2"],
    ["30", "PO-3"],
    ["30", "PO-3"],
    ["40", "PO-4"],
  ])
    await paidOut(amount, reference);
  const today = [
    "Paid po 30,-10.00",
    "PO-301,-10.00",
    "PO-30,10.00",
    "PO-30,-10.01",
    "PO-2,-20.00",
    "PO-2,-20.00",
    "PO-3,-30.00",
  ];
  await upload(csv(`${addDays(TODAY, -20)},PO-4,-40.00`, ...today.map((row) => `${TODAY},${row}`)));
  expect((await lines()).filter(({ status }) => status === "matched")).toMatchObject([
    { description: "Paid po 30", matchedTo: id },
  ]);
});

test("a credit is matched to a settlement that turns up after the statement", async () => {
  const { ctx, client, connection, upload, lines } = await newBooks();
  await sandbox.control("deposit", { clientId: client.id, quantity: "75.00", reference: "CASH" });
  const [{ reference }] = (await sandbox.control("settle", { clientId: client.id })).data;
  await sandbox.control("clock", { advanceSeconds: 10 });
  const statement = await upload(csv(`${TODAY},STITCH ${reference},${toQuantity(75_00)}`));
  await restartPass(db(), connection, {});
  await finishImport(connection.id);
  await lookAgain(statement);
  const [{ id }] = (await listSettlements(ctx, {})).rows;
  expect((await getSettlement(ctx, id)).lineId).toBe((await lines())[0].id);
});

test("a person matches, unmatches and explains, and a payout never has two lines", async () => {
  const { ctx, upload, lines, paidOut } = await newBooks();
  const payout = await paidOut("10", "PO-1");
  const to = `${payout}:out`;
  const statement = await upload(csv(`${TODAY},PO-1,-10.00`, `${TODAY},Unclear,-10.00`));
  const [named, unclear] = await lines();
  await expect(matchLine(ctx, { id: unclear.id, to })).rejects.toMatchObject({ code: "invalid" });
  const forced = db()
    .insert(matchItems)
    .values({ objectId: payout, direction: "out", matchId: named.matchId, amount: -10_00 });
  await expect(forced).rejects.toMatchObject({ cause: { constraint_name: "match_items_pk" } });

  await reopenLine(ctx, named.id);
  await lookAgain(statement);
  expect((await getBankLine(ctx, unclear.id)).candidates).toMatchObject([{ key: to, clues: ["amount"] }]);
  await matchLine(ctx, { id: unclear.id, to });
  await explainLines(ctx, { id: named.id, meaning: "fee" });
  expect(await lines()).toMatchObject([{ status: "explained" }, { status: "matched", matchedTo: payout }]);
  await expect(explainLines(ctx, { id: unclear.id, meaning: "fee" })).rejects.toMatchObject({ code: "conflict" });
});

test("a viewer only reads, and another organization finds nothing", async () => {
  const { as, upload, lines } = await newBooks();
  const statement = await upload(csv(COFFEE));
  const [{ id }] = await lines();
  const stranger = await newBooks();
  const changes = [
    (ctx) => undoStatement(ctx, statement),
    (ctx) => reopenLine(ctx, id),
    (ctx) => matchLine(ctx, { id, to: "x" }),
    (ctx) => explainLines(ctx, { id, meaning: "fee" }),
  ];
  for (const change of changes) {
    await expect(change(as("viewer"))).rejects.toMatchObject({ code: "forbidden" });
    await expect(change(stranger.ctx)).rejects.toMatchObject({ code: "not_found" });
  }
  await expect(importStatement(as("viewer"), form(csv(COFFEE)))).rejects.toMatchObject({ code: "forbidden" });
  expect((await getBankLine(as("viewer"), id)).line.id).toBe(id);
  expect(await stranger.lines()).toEqual([]);
});

test("unknown headings are mapped by hand, and remembered once the file is imported", async () => {
  const { ctx, upload, lines } = await newBooks();
  const text = "Wanneer;Wat;Af;By\n2026-03-01;Rent 62005550180;900,00;\n2026-03-02;Sale;;40,50\n";
  const mapping = { date: "0", description: "1", debit: "2", credit: "3", amount: "" };
  const unread = await previewStatement(ctx, form(text));
  expect(unread.layout).toMatchObject({ headerRow: 1, missing: ["date", "description", "amount"] });
  expect(unread.layout.columns.map(({ samples }) => samples[0])).toEqual([
    "2026-03-01",
    "Rent ••••0180",
    "900,00",
    "40,50",
  ]);
  await expect(upload(text, { headerRow: "1", mapping: { ...mapping, credit: "2" } })).rejects.toMatchObject({
    fields: { "mapping.credit": expect.stringContaining("already chosen") },
  });

  expect(await previewStatement(ctx, form(text, { headerRow: "1", mapping }))).toMatchObject({ errorCount: 0 });
  expect((await previewStatement(ctx, form(text))).errorCount).toBe(3);
  await upload(text, { headerRow: "1", mapping });
  await upload(`${text}2026-03-02;Other sale;;40,50\n`);
  expect((await lines()).map(({ amount }) => amount)).toEqual([-900_00, 40_50, 40_50]);
  expect((await previewStatement((await newBooks()).ctx, form(text))).errorCount).toBe(3);
});

test("a statement without headings can be mapped by hand", async () => {
  const { upload, lines } = await newBooks();
  await upload(`${COFFEE}\n`, { headerRow: "", mapping: { date: "0", description: "1", amount: "2" } });
  expect(await lines()).toMatchObject([{ day: "2026-03-02", description: "Coffee", amount: -30_00 }]);
});

test("the same file with its wording from another column adds nothing twice", async () => {
  const { upload, lines } = await newBooks();
  const text = "Date,Description,Amount,Remark\n2026-03-02,Card purchase,-30.00,Coffee\n";
  await upload(text);
  await upload(text, { headerRow: "1", mapping: { date: "0", description: "3", amount: "2" } });
  expect(await lines()).toHaveLength(1);
});
