import { isNull } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { closings } from "@/db/schema/ledger";
import { bankLines } from "@/db/schema/statements";
import { dayOf } from "@/lib/base/days";
import { bookAdjustment } from "@/lib/books/float/book";
import { getBankLine } from "@/lib/books/statements/get";
import { importStatement } from "@/lib/books/statements/import";
import { listBankLines } from "@/lib/books/statements/list";
import { reopenLine } from "@/lib/books/statements/reopen";
import { undoStatement } from "@/lib/books/statements/undo";
import { balancesAt } from "@/lib/ledger/balances";
import { newRow } from "@/lib/platform/access/owned";
import { updateRow } from "@/lib/platform/rows";
import { force } from "@/test/books";
import { key, newMerchant } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { STATEMENT_FILES } from "@/test/upgrade/statement-files";
import { explainLines } from "./explain";
import { listRules } from "./list";
import { removeRule } from "./remove";
import { reviewExplanation } from "./review";
import { sharedWords } from "./rules";

withStack({ worker: false });

const TODAY = dayOf(new Date(), "Africa/Johannesburg");

async function newBooks() {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx } = merchant;
  const lines = async (filters = {}) => (await listBankLines(ctx, { limit: 100, ...filters })).rows.toReversed();
  const take = (text) => importStatement(ctx, { ...key(), account: "Cheque", name: "a.csv", file: new Blob([text]) });
  return {
    ...merchant,
    lines,
    take,
    /** Gives the statement's id, and then its lines'. */
    async upload(...rows) {
      const { id } = await take(`Date,Description,Amount\n${rows.join("\n")}\n`);
      return [id, ...(await lines({ statement: id })).map((line) => line.id)];
    },
    books: async (scope = {}) =>
      Object.fromEntries(Object.entries(await balancesAt(db(), ctx, scope)).filter(([, balance]) => balance)),
    close: (lastDay) =>
      db()
        .insert(closings)
        .values({ ...newRow("closing", ctx), lastDay, report: {} }),
    /** As the dialog does it. */
    async confirm(input) {
      const review = await reviewExplanation(ctx, input);
      await explainLines(ctx, { ...input, ids: review.chosen.ids, waiting: review.rule?.waiting.ids });
      return review;
    },
    paidOut: async (amount) => force(await merchant.payout(amount, { reference: "PO-1" }), { status: "succeeded" }),
  };
}

test("an explanation books against the bank on the line's day, and removing it or its import takes that back", async () => {
  const { ctx, connection, upload, books } = await newBooks();
  const amounts = {
    fee: -1,
    top_up: -20,
    withdrawal: 4,
    sale: 8,
    refund: -3,
    income: 5,
    expense: -6,
    transfer: 7,
    nothing: 9,
  };
  const [statement, ...ids] = await upload(...Object.values(amounts).map((amount) => `2026-03-02,Line,${amount}.00`));
  await expect(explainLines(ctx, { id: ids[0], meaning: "sale" })).rejects.toMatchObject({ code: "invalid" });
  for (const [index, meaning] of Object.keys(amounts).entries()) await explainLines(ctx, { id: ids[index], meaning });

  expect(await books({ to: "2026-03-01" })).toEqual({});
  expect(await books({ to: "2026-03-02" })).toEqual({
    bank: -600,
    float: 1600,
    fees: 100,
    sales: -800,
    refunds: 300,
    other_income: -500,
    other_expenses: 600,
    transfers: -700,
  });
  expect(await books({ connectionId: connection.id })).toEqual({ bank: -1600, float: 1600 });

  await reopenLine(ctx, ids[0]);
  expect(await books({ to: "2026-03-02" })).not.toHaveProperty("fees");
  await undoStatement(ctx, statement);
  expect(await books({ to: "2026-03-02" })).toEqual({});
});

test("a top-up that a person has booked is offered as a match, and is not booked again", async () => {
  const { ctx, connection, upload, books, confirm } = await newBooks();
  const booking = { what: "top_up", connectionId: connection.id, amount: "500", day: TODAY, note: "Top-up" };
  const adjustment = await bookAdjustment(ctx, { ...key(), ...booking });
  const [, id, other] = await upload(`${TODAY},To Stitch,-500.00`, `${TODAY},To Stitch,-70.00`);
  await expect(explainLines(ctx, { id, meaning: "top_up" })).rejects.toThrow("choose Match instead");
  expect((await getBankLine(ctx, id)).candidates[0].key).toContain(adjustment.id);
  expect(await confirm({ ids: [id, other], meaning: "top_up" })).toMatchObject({ doubtful: 1 });
  expect(await books()).toEqual({ bank: -570_00, float: 570_00 });
});

test("many lines are explained once from two tabs, and all or none if another tab decided otherwise", async () => {
  const { ctx, upload, books, confirm } = await newBooks();
  const [, a, b, c, d] = await upload(...[1, 2, 4, 8].map((amount) => `2026-03-02,Charge,-${amount}.00`));
  await Promise.all([1, 2].map(() => explainLines(ctx, { ids: `${a},${b}`, meaning: "fee" })));
  expect(await books()).toEqual({ bank: -300, fees: 300 });

  const late = { ids: [b, c, d], meaning: "expense" };
  await expect(explainLines(ctx, late)).rejects.toMatchObject({ code: "conflict" });
  expect(await books()).toEqual({ bank: -300, fees: 300 });
  expect(await confirm(late)).toMatchObject({ chosen: { amount: -1200 }, decided: 1 });
  expect(await books()).toEqual({ bank: -1500, fees: 300, other_expenses: 1200 });
});

test("a rule explains waiting and later lines, but none that goes the other way, could be matched or was reopened", async () => {
  const { ctx, upload, lines, books, confirm, paidOut } = await newBooks();
  await paidOut("16");
  const texts = [
    "Service fee 01,-1",
    "SERVICE-FEE 02,-2",
    "Service fee,-4",
    "Service fee,8",
    "Service fee,-16",
    "Service fees,-32",
  ];
  const rows = texts.map((text) => `${TODAY},${text}.00`);
  const [, id, , reopened] = await upload(...rows);
  await explainLines(ctx, { id: reopened, meaning: "nothing" });
  await reopenLine(ctx, reopened);
  await expect(confirm({ id, meaning: "fee", words: "rent" })).rejects.toMatchObject({ code: "invalid" });

  const { rule } = await confirm({ id, meaning: "fee", words: "Service FEE" });
  expect(rule).toMatchObject({ waiting: { amount: -200 }, examples: ["SERVICE-FEE 02"] });
  await confirm({ id, meaning: "fee", words: "service fee" });
  expect(await books()).toMatchObject({ bank: -300, fees: 300 });

  const [, hosting] = await upload(`${TODAY},Hosting service fee,-64.00`);
  await reopenLine(ctx, hosting);
  await confirm({ id: hosting, meaning: "expense", words: "hosting service fee" });
  await upload(...rows, `${TODAY},Service fee 03,-128.00`, `${TODAY},Hosting service fee 03,-256.00`);
  expect(await books()).toMatchObject({ fees: 131_00, other_expenses: 320_00 });
  expect((await lines({ status: "unmatched" })).map(({ amount }) => amount).sort()).toEqual([-1600, -3200, -400, 800]);

  const { rows: rules } = await listRules(ctx, {});
  expect(rules.map(({ words }) => words)).toEqual(["hosting service fee", "service fee"]);
  await removeRule(ctx, rules[1].id);
  await upload(`${TODAY},Service fee 04,-512.00`);
  expect(await books()).toMatchObject({ fees: 131_00 });
});

test("a closed month keeps its explanations, and its other lines book on the first open day", async () => {
  const { ctx, upload, books, close, confirm } = await newBooks();
  const [statement, early, late] = await upload("2026-03-02,Fee,-1.00", "2026-03-03,Fee,-2.00");
  await explainLines(ctx, { id: early, meaning: "fee" });
  await close("2026-03-31");
  await expect(reopenLine(ctx, early)).rejects.toThrow("March 2026 is closed");
  await expect(undoStatement(ctx, statement)).rejects.toThrow("March 2026 is closed");

  expect(await confirm({ ids: [late], meaning: "fee" })).toMatchObject({ late: 1 });
  const fees = async () => [(await books({ to: "2026-03-31" })).fees, (await books({ to: "2026-04-01" })).fees];
  expect(await fees()).toEqual([100, 300]);
  await db().update(closings).set({ reopenedAt: new Date() }).where(isNull(closings.reopenedAt));
  await reopenLine(ctx, late);
  expect(await fees()).toEqual([100, 100]);
});

test("a line that was explained in words alone keeps them when it is given an account", async () => {
  const { ctx, upload, lines, books } = await newBooks();
  const [, id] = await upload("2026-03-02,Landlord,-700.00");
  await updateRow(db(), bankLines, id, { status: "explained", explanation: "Rent", byHand: true });
  expect(await lines({ only: "unbooked" })).toHaveLength(1);
  await explainLines(ctx, { id, meaning: "expense", note: "" });
  expect(await lines()).toMatchObject([{ meaning: "expense", explanation: "Rent" }]);
  expect(await lines({ only: "unbooked" })).toEqual([]);
  expect(await books()).toEqual({ bank: -700_00, other_expenses: 700_00 });
});

test("a later statement moves the postings of the lines that it corrects, unless their month is closed", async () => {
  const { ctx, upload, take, books, close } = await newBooks();
  const [statement, ...ids] = await upload(
    "2026-11-20,Sample Cafe (Card 0001),-30.00",
    "2026-11-24,Sample Landlord,-706.50",
    "2026-11-25,(Pending) Sample Hotel (Card 0001),-400.00",
  );
  // The signature of Capitec's headings, from when its files were read as any other table.
  for (const id of ids) await updateRow(db(), bankLines, id, { format: "7ec00f763dd79858e42563058b44639b" });
  await explainLines(ctx, { ids, meaning: "expense" });

  await close("2026-11-30");
  await expect(take(STATEMENT_FILES.Capitec.later)).rejects.toThrow("November 2026 is closed");
  await db().update(closings).set({ reopenedAt: new Date() }).where(isNull(closings.reopenedAt));
  const later = await take(STATEMENT_FILES.Capitec.later);
  expect(await books({ to: "2026-11-22" })).toEqual({});
  expect(await books()).toEqual({ bank: -736_50, other_expenses: 730_00, fees: 6_50 });
  for (const id of [later.id, statement]) await undoStatement(ctx, id);
  expect(await books()).toEqual({});
});

test("only finance explains, and only its own lines and rules", async () => {
  const [{ ctx, as, upload, confirm }, stranger] = [await newBooks(), await newBooks()];
  const [, id] = await upload("2026-03-02,Top-up,-1.00");
  const input = { id, meaning: "top_up", words: "top up" };
  const elsewhere = explainLines(ctx, { ...input, connectionId: stranger.connection.id });
  await expect(elsewhere).rejects.toMatchObject({ code: "invalid" });
  await confirm(input);
  const [rule] = (await listRules(as("viewer"), {})).rows;
  for (const use of [
    (by) => explainLines(by, input),
    (by) => reviewExplanation(by, input),
    (by) => removeRule(by, rule.id),
  ]) {
    await expect(use(as("viewer"))).rejects.toMatchObject({ code: "forbidden" });
    await expect(use(stranger.ctx)).rejects.toMatchObject({ code: "not_found" });
  }
  await stranger.upload("2026-03-02,Top-up,-1.00");
  expect(await stranger.books()).toEqual({});
});

test("a rule's words are suggested from what the lines share", () => {
  expect(sharedWords(["FEE 0012 Monthly account-fee 03/26"])).toBe("monthly account fee");
  expect(sharedWords(["Card purchase Aloe Cafe", "POS card purchase Fuel"])).toBe("card purchase");
});
