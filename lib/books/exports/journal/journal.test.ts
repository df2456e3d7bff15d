import { expect, test } from "vitest";
import { db } from "@/db/client";
import { getOverview } from "@/lib/books/overview/get";
import { listFigureRows } from "@/lib/books/overview/list";
import { observeSettlement } from "@/lib/books/provider-import/settlement";
import { listPayments } from "@/lib/movements/payments/list";
import { exportList } from "@/lib/platform/exports/export-list";
import { at, newBooks } from "@/test/books";
import { bytesOf, centsIn, recordsOf } from "@/test/exports";
import { withStack } from "@/test/stack";
import { exportJournal } from "./export";
import { eachPosting } from "./read";
import { DEFAULT_ACCOUNTS } from "./rules";
import { getJournalSettings, setJournalAccounts } from "./settings";
import { summarizeJournal } from "./summary";

withStack({ worker: false });

const MAY = { from: "2026-05-01", to: "2026-05-31" };

const journal = async (ctx, query = MAY, format = "csv") =>
  recordsOf(await bytesOf(await exportJournal(ctx, { format, query })));

async function busyMonth() {
  const books = await newBooks();
  const { becomes, payment, connection } = books;
  at("2026-05-01T07:00:00Z");
  const kept = await becomes(await payment(), "succeeded", "2026-05-01T08:00:00Z");
  const disputed = await becomes(await payment({ amount: 5000 }), "succeeded", "2026-05-01T09:00:00Z");
  await becomes(await payment(), "failed", "2026-05-01T10:00:00Z");
  const refund = await becomes(await books.refund(kept, "30"), "succeeded", "2026-05-02T08:00:00Z");
  await becomes(await books.refund(kept, "5"), "succeeded", "2026-05-02T09:00:00Z");
  const payout = await becomes(await books.payout("20"), "succeeded", "2026-05-02T10:00:00Z");
  await becomes(disputed, "reversed", "2026-05-03T08:00:00Z");
  await becomes(refund, "reversed", "2026-05-04T08:00:00Z");
  await becomes(payout, "reversed", "2026-05-05T08:00:00Z");
  at("2026-05-06T12:00:00Z");
  const settlement = {
    providerId: "one",
    amount: 9000,
    reference: "SET-1",
    createdAt: new Date("2026-05-06T08:00:00Z"),
  };
  for (const status of ["pending", "succeeded"]) {
    await db().transaction((tx) => observeSettlement(tx, connection, { ...settlement, status }, false));
  }
  return books;
}

test("each movement is a debit and an equal credit, and a reversal is on its own day", async () => {
  const lines = await journal((await busyMonth()).ctx);
  const entries = lines.flatMap((debit, index) => {
    if (index % 2) return [];
    const credit = lines[index + 1];
    expect(credit).toMatchObject({ Entry: debit.Entry, Date: debit.Date, Credit: debit.Debit, Debit: "" });
    return `${debit.Date} ${debit.Debit} ${debit.Account} / ${credit.Account}`;
  });
  expect(entries).toEqual([
    "2026-05-01 100.00 Payments clearing / Sales",
    "2026-05-01 50.00 Payments clearing / Sales",
    "2026-05-02 30.00 Refunds / Provider float",
    "2026-05-02 5.00 Refunds / Provider float",
    "2026-05-02 20.00 Payouts / Provider float",
    "2026-05-03 50.00 Sales / Payments clearing",
    "2026-05-04 30.00 Provider float / Refunds",
    "2026-05-05 20.00 Provider float / Payouts",
    "2026-05-06 90.00 Bank / Payments clearing",
  ]);
});

test("the journal agrees with its summary and the overview, in each format and detail", async () => {
  const { ctx } = await busyMonth();
  const { days } = await getOverview(ctx);
  const total = (figure) => days.reduce((sum, day) => sum + day[figure], 0);
  expect([total("gross"), total("net")]).toEqual([15000, 9500]);

  for (const [format, by] of [
    ["csv", "movement"],
    ["xlsx", "movement"],
    ["csv", "day"],
  ]) {
    const lines = await journal(ctx, { ...MAY, by }, format);
    const sum = (side, ...names) =>
      centsIn(
        lines.filter(({ Account }) => names.includes(Account)),
        side,
      );
    expect(sum("Credit", "Sales")).toBe(total("gross"));
    expect(sum("Credit", "Sales", "Refunds") - sum("Debit", "Sales", "Refunds")).toBe(total("net"));
    for (const { account, debit, credit } of await summarizeJournal(ctx, MAY)) {
      const { name } = DEFAULT_ACCOUNTS[account];
      expect([sum("Debit", name), sum("Credit", name)]).toEqual([debit, credit]);
    }
  }
  const ids = [];
  for await (const batch of eachPosting(ctx, MAY, 3)) ids.push(...batch.map(({ id }) => id));
  expect([ids.length, new Set(ids).size]).toEqual([9, 9]);
  expect(await journal((await newBooks()).ctx)).toEqual([]);
  expect(await journal({ ...ctx, mode: "live" })).toEqual([]);
});

test("a payment at 00:30 in Johannesburg is on that day in charts, lists, exports and the journal", async () => {
  const { ctx, payment, becomes } = await newBooks();
  at("2026-04-30T22:30:00Z");
  await becomes(await payment(), "succeeded", "2026-04-30T22:30:00Z");
  const { days } = await getOverview(ctx);

  for (const [day, count] of [
    ["2026-04-30", 0],
    ["2026-05-01", 1],
  ] as const) {
    const query = { from: day, to: day };
    expect(days.find((totals) => totals.day === day).gross).toBe(count * 10000);
    expect((await listPayments(ctx, query)).rows).toHaveLength(count);
    expect((await listFigureRows(ctx, query)).rows).toHaveLength(count);
    const records = await recordsOf(
      await bytesOf(await exportList(ctx, { path: "/transactions", format: "csv", query })),
    );
    expect(records.map((record) => record["Created (Africa/Johannesburg)"])).toEqual(
      Array(count).fill(`${day} 00:30:00`),
    );
    expect((await journal(ctx, query)).map((line) => line.Date)).toEqual(Array(count * 2).fill(day));
  }
});

test("accounts take the organization's own names and codes", async () => {
  const { ctx, as } = await busyMonth();
  const sales = { name: "Débiteure", code: "0610" };
  await expect(setJournalAccounts(ctx, { ...DEFAULT_ACCOUNTS, sales: { name: " " } })).rejects.toMatchObject({
    fields: { "sales.name": "Enter a name." },
  });
  await setJournalAccounts(as("finance"), { ...DEFAULT_ACCOUNTS, sales });
  expect((await journal(ctx, MAY, "xlsx"))[1]).toMatchObject({
    Account: "Débiteure",
    "Account code": "0610",
    Credit: 100,
  });
  expect((await getJournalSettings((await newBooks()).ctx)).accounts).toEqual(DEFAULT_ACCOUNTS);
});

test.each(["support", "viewer"])("%s can neither read the journal nor set its accounts", async (role) => {
  const ctx = (await newBooks()).as(role);
  for (const attempt of [
    () => journal(ctx),
    () => summarizeJournal(ctx, MAY),
    () => setJournalAccounts(ctx, DEFAULT_ACCOUNTS),
  ]) {
    await expect(attempt()).rejects.toMatchObject({ code: "forbidden" });
  }
});

test.each([
  [{ to: MAY.to }, { from: "Enter the first day." }],
  [{ from: MAY.to, to: MAY.from }, { to: "The last day is before the first." }],
  [{ ...MAY, to: "2026-02-30" }, { to: "Enter a date such as 2026-03-31." }],
])("the days %j are refused at the field", async (query, fields) => {
  await expect(journal((await newBooks()).ctx, query)).rejects.toMatchObject({ code: "invalid", fields });
});
