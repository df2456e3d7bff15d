import { execFileSync } from "node:child_process";
import { parse } from "csv-parse/sync";
import { eq, sql } from "drizzle-orm";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { organizations } from "@/db/schema/organizations";
import { addDays } from "@/lib/base/days";
import { newId } from "@/lib/base/ids";
import { fromQuantity, toQuantity } from "@/lib/base/money/format";
import { includedVat } from "@/lib/base/money/vat";
import { ACCOUNTS } from "@/lib/base/types/ledger";
import { getOverview } from "@/lib/books/overview/get";
import { listFigureRows } from "@/lib/books/overview/list";
import { observeSettlement } from "@/lib/books/provider-import/settlement";
import { readStatement } from "@/lib/books/statements/files/read";
import { balancesAt } from "@/lib/ledger/balances";
import { post } from "@/lib/ledger/post";
import { listPayments } from "@/lib/movements/payments/list";
import { createCustomer } from "@/lib/parties/customers/create";
import { exportList } from "@/lib/platform/exports/export-list";
import { at, newBooks } from "@/test/books";
import { newDebtor } from "@/test/debtor";
import { bytesOf, centsIn, recordsOf } from "@/test/exports";
import { key } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { createExport } from "./create";
import { downloadExport } from "./download";
import { exportJournal } from "./export";
import { forgetExport } from "./forget";
import { latestExports, listExports } from "./list";
import { eachPosting } from "./read";
import { reviewExport } from "./review";
import { DEFAULT_ACCOUNTS } from "./rules";
import { getJournalSettings, setJournalAccounts, setXeroSettings } from "./settings";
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
    () => createExport(ctx, { ...key(), destination: "hledger", ...MAY }),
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

describe("exports for an accounting program", () => {
  const FROM = { from: "2026-05-01" };
  const CODES = Object.fromEntries(ACCOUNTS.map((account, index) => [account, { code: `0${index}` }]));

  const make = async (ctx, destination, input = {}) =>
    (await createExport(ctx, { ...key(), destination, ...input })).id;
  const fileOf = async (ctx, id) => bytesOf(await downloadExport(ctx, { id }));
  // As a program would read it that knows of no byte-order mark.
  const linesIn = (bytes) => parse(Buffer.from(bytes), { columns: true }) as Record<string, string>[];
  const exported = async (ctx, destination, input = {}) =>
    linesIn(await fileOf(ctx, await make(ctx, destination, input)));
  const debits = async (ctx, input = {}) =>
    (await exported(ctx, "quickbooks", input)).flatMap((line) =>
      line.Debits ? `${line["Journal Date"]} ${line.Debits} ${line["Account Name"]}` : [],
    );

  const sourceOf = (ctx) => ({ organizationId: ctx.organizationId, mode: ctx.mode, id: newId("settlement") });
  const fee = (amount, day) => ({ fee: { amount, at: new Date(`${day}T08:00:00Z`) } });
  const book = (source, wanted) => db().transaction((tx) => post(tx, source, wanted));

  async function paidBy(name, reference = "INV-1") {
    const books = await newBooks();
    const { id: customerId } = await createCustomer(books.ctx, { ...key(), name });
    const id = await books.payment({ customerId, reference });
    await books.becomes(id, "succeeded", "2026-05-01T08:00:00Z");
    return { ...books, customerId, id };
  }

  test("the next has what committed late, was backdated or was corrected, and nothing else", async () => {
    const { ctx } = await newBooks();
    const corrected = sourceOf(ctx);
    at("2026-05-10T08:00:00Z");
    await book(sourceOf(ctx), fee(100, "2026-04-30"));
    await book(corrected, fee(200, "2026-05-02"));
    await book(sourceOf(ctx), fee(300, "2026-05-09"));
    await expect(debits(ctx)).rejects.toMatchObject({ fields: { from: expect.stringContaining("first day") } });

    await db().transaction(async (tx) => {
      await post(tx, sourceOf(ctx), fee(400, "2026-05-01"));
      expect(await debits(ctx, { ...FROM, to: "2026-05-08" })).toEqual(["02/05/2026 2.00 Fees"]);
    });
    at("2026-05-11T08:00:00Z");
    await book(corrected, fee(250, "2026-05-02"));
    await book(sourceOf(ctx), fee(500, "2026-04-29"));
    const review = await reviewExport(ctx, { ...key(), destination: "quickbooks" });
    expect(review).toMatchObject({ entries: 5, firstDay: "2026-04-29", lastDay: "2026-05-09" });
    expect(await debits(ctx)).toEqual([
      "29/04/2026 5.00 Fees",
      "01/05/2026 4.00 Fees",
      "02/05/2026 2.00 Payments clearing",
      "02/05/2026 2.50 Fees",
      "09/05/2026 3.00 Fees",
    ]);
    await expect(debits(ctx)).rejects.toThrow("Nothing is new up to 11 May 2026.");
    expect(await debits(ctx, { from: "2026-04-01" })).toEqual(["30/04/2026 1.00 Fees"]);
    expect(await exported(ctx, "xero_clearing", FROM)).toHaveLength(5);
  });

  test("a double click and a second tab make one, and only the latest can be forgotten", async () => {
    const { ctx } = await busyMonth();
    const input = { ...key(), destination: "quickbooks", ...FROM, to: "2026-05-02" };
    const [first, again] = await Promise.all([createExport(ctx, input), createExport(ctx, input)]);
    expect(again).toEqual(first);
    const tabs = await Promise.allSettled([make(ctx, "quickbooks"), make(ctx, "quickbooks")]);
    expect(tabs.flatMap((tab) => (tab.status === "rejected" ? tab.reason.code : []))).toEqual(["conflict"]);
    const [second] = await latestExports(ctx);
    expect((await listExports(ctx, {})).rows.map(({ entries }) => entries).sort()).toEqual([4, 5]);

    await expect(forgetExport(ctx, first.id)).rejects.toThrow("Forget that first");
    const [before, unread] = [await fileOf(ctx, second.id), await downloadExport(ctx, { id: second.id })];
    await forgetExport(ctx, second.id);
    await expect(bytesOf(unread)).rejects.toThrow("The export failed.");
    await expect(forgetExport(ctx, second.id)).rejects.toMatchObject({ code: "not_found" });
    expect(await fileOf(ctx, await make(ctx, "quickbooks"))).toEqual(before);
    await expect(fileOf({ ...ctx, mode: "live" }, first.id)).rejects.toMatchObject({ code: "not_found" });
  });

  test("a file is the same after a download that broke off or any change", async () => {
    const { ctx, customerId, id: paymentId, becomes } = await paidBy("Zanele Quarrie");
    expect((await journal(ctx))[0]).toMatchObject({ "Customer or supplier": "Zanele Quarrie", "Source id": paymentId });
    const id = await make(ctx, "quickbooks", FROM);
    await (await downloadExport(ctx, { id })).body.cancel();
    const first = await fileOf(ctx, id);
    expect(linesIn(first)[0].Description).toBe(`Payment ${paymentId}, Zanele Quarrie, INV-1`);

    await db().update(customers).set({ name: "Zanele Other" }).where(eq(customers.id, customerId));
    await setJournalAccounts(ctx, { sales: { name: "Turnover" } });
    await becomes(paymentId, "reversed", "2026-05-01T09:00:00Z");
    expect(await fileOf(ctx, id)).toEqual(first);
  });

  test("Xero's journal needs codes and a stand-in for the bank, and bears VAT from the day of registration", async () => {
    const { ctx } = await busyMonth();
    await setJournalAccounts(ctx, { bank: { name: "Cheque", code: "090" }, sales: { name: "Sales", code: "200" } });
    await expect(make(ctx, "xero", FROM)).rejects.toThrow(
      "Xero needs an account code for Bank, Provider float, Payments clearing, Refunds and Payouts.",
    );
    await setXeroSettings(ctx, { ...CODES, sales: { code: "" }, payouts: { code: "400", taxRate: "Capital Goods" } });
    await db()
      .update(organizations)
      .set({ vatNumber: "4000000000", vatFrom: "2026-05-02" })
      .where(eq(organizations.id, ctx.organizationId));

    const lines = await exported(ctx, "xero", { ...FROM, by: "day" });
    expect(Object.keys(lines[0]).join()).toBe(
      "*Narration,*Date,Description,*AccountCode,*TaxRate,*Amount,TrackingName1,TrackingOption1,TrackingName2,TrackingOption2",
    );
    expect(lines.slice(0, 8).map((line) => Object.values(line).slice(1, 6).join(" | "))).toEqual([
      "01/05/2026 | Payment, total of 2 | 02 | No VAT | 150.00",
      "01/05/2026 | Payment, total of 2 | 200 | No VAT | -150.00",
      "02/05/2026 | Payout, total of 1 | 400 | Capital Goods | 20.00",
      "02/05/2026 | Payout, total of 1 | 01 | No VAT | -20.00",
      "02/05/2026 | Refund, total of 2 | 08 | Standard Rate Sales | 35.00",
      "02/05/2026 | Refund, total of 2 | 01 | No VAT | -35.00",
      "03/05/2026 | Payment reversed, total of 1 | 200 | Standard Rate Sales | 50.00",
      "03/05/2026 | Payment reversed, total of 1 | 02 | No VAT | -50.00",
    ]);
    expect(lines.at(-2)).toMatchObject({ "*AccountCode": "00", "*Amount": "90.00" });
  });

  test("an invoice from accounting software is not sent back as a sale, and nor is its payment", async () => {
    const { ctx, issue, pay, cancel } = await newDebtor({ registered: true });
    at("2026-05-01T08:00:00Z");
    await issue({ origin: "accounting", issuedOn: "2026-04-20" });
    await cancel(await issue({ origin: "accounting" }));
    await issue({ amount: 2300 });
    await pay(await issue({ origin: "accounting", paidBefore: 1500 }), 10000, "2026-05-01T09:00:00Z");

    const expected = ["Accounts receivable -77.00", "Payments clearing 100.00", "Sales -20.00", "VAT -3.00"];
    const net = (lines, name, debit, credit) =>
      [...new Set(lines.map((line) => line[name]))].sort().map((account) => {
        const own = lines.filter((line) => line[name] === account);
        return `${account} ${toQuantity(centsIn(own, debit) - centsIn(own, credit))}`;
      });
    for (const by of ["movement", "day"])
      expect(net(await journal(ctx, { ...MAY, by }), "Account", "Debit", "Credit")).toEqual(expected);
    const lines = await exported(ctx, "quickbooks", FROM);
    expect(net(lines, "Account Name", "Debits", "Credits")).toEqual(expected);
    expect(lines.flatMap(({ Name }) => Name || [])).toEqual(Array(3).fill("Ṱhavhana Zoë"));
    const hledger = await bytesOf(await exportJournal(ctx, { format: "hledger", query: MAY }));
    expect(hledger.toString()).not.toContain("brought forward");
  });

  test("Xero works out an invoice's own VAT, once, in files within its limit", async () => {
    const { ctx, issue, pay, credit } = await newDebtor({ registered: true });
    await setXeroSettings(ctx, { ...CODES, sales: { code: "200" }, vat: {} });
    at("2026-05-01T08:00:00Z");
    const mixed = await issue({ amount: 16500, vat: 1500 });
    await credit(await issue({ amount: 49900 }), 9900);
    await pay(mixed, 16500, "2026-05-01T09:00:00Z");

    const lines = await exported(ctx, "xero", FROM);
    const sales = lines.filter((line) => line["*AccountCode"] === "200");
    const taxed = lines.filter((line) => line["*TaxRate"] !== "No VAT");
    const vat = taxed.reduce((sum, line) => sum + includedVat(fromQuantity(line["*Amount"]), 15), 0);
    expect([centsIn(lines, "*Amount"), centsIn(sales, "*Amount"), vat]).toEqual([0, -56500, 1291 - 6509 - 1500]);

    for (let n = 0; n < 61; n++) await issue();
    const parts = Object.values(unzipSync(await fileOf(ctx, await make(ctx, "xero")))).map(linesIn);
    expect(parts).toHaveLength(2);
  });

  test("a long one is a zip of files within the program's limit, and no entry is split", async () => {
    const { ctx } = await newBooks();
    await db().execute(sql`
      insert into postings (organization_id, mode, kind, debit, credit, method, connection_id, amount, happened_at, recorded_at, source_id, number)
      select ${ctx.organizationId}, 'test', 'fee', 'fees', 'float', '', '', n, '2026-05-01T08:00Z', now(), ${newId("line")}, n
      from generate_series(1, 2100) n`);
    await setXeroSettings(ctx, CODES);
    at("2026-05-02T08:00:00Z");

    for (const [destination, limit, files, entry, debit] of [
      ["xero", 300, 15, "*Narration", "*Amount"],
      ["quickbooks", 1000, 5, "Journal No.", "Debits"],
      ["xero_float", 1000, 3, null, "*Amount"],
    ] as const) {
      const id = await make(ctx, destination, FROM);
      const zip = await fileOf(ctx, id);
      const parts = Object.values(unzipSync(zip)).map(linesIn);
      expect(parts).toHaveLength(files);
      expect(Math.max(...parts.map((lines) => lines.length + 1))).toBeLessThanOrEqual(limit);
      if (!entry) {
        expect(centsIn(parts.flat(), debit)).toBe((-2100 * 2101) / 2);
        expect(zip.equals(await fileOf(ctx, id))).toBe(true);
        continue;
      }
      for (const lines of parts) expect(centsIn(lines, debit) - centsIn(lines, "Credits")).toBe(0);
      const entries = parts.flatMap((lines) => [...new Set(lines.map((line) => line[entry]))]);
      expect([entries.length, new Set(entries).size]).toEqual([2100, 2100]);
    }
  });

  test("statements have one account's postings, and what people typed stays text", async () => {
    const { ctx, id, becomes, payout } = await paidBy('=Zoë "Z" <&> Co; Ltd', "-007");
    await becomes(await payout("20"), "succeeded", "2026-05-02T10:00:00Z");
    expect(await exported(ctx, "xero_clearing", FROM)).toEqual([
      {
        "*Date": "01/05/2026",
        "*Amount": "100.00",
        Payee: ' =Zoë "Z" <&> Co; Ltd',
        Description: `Payment ${id}`,
        Reference: " -007",
        "Cheque Number": "",
      },
    ]);
    expect(await exported(ctx, "xero_float", FROM)).toMatchObject([{ "*Amount": "-20.00", Payee: "Test Supplier" }]);

    for (const [destination, date, amount, words] of [
      ["sage_clearing", "2026-05-01", 100_00, '=Zoe "Z" <&> Co; Ltd'],
      ["sage_float", "2026-05-02", -20_00, "Test Supplier"],
    ] as const) {
      const file = (await fileOf(ctx, await make(ctx, destination, FROM))).toString();
      const value = { date, amount, description: expect.stringContaining(words) };
      expect(await readStatement(file)).toMatchObject({ recognised: "OFX", errors: [], rows: [{ value }] });
      expect(file).toContain(`<BALAMT>${toQuantity(amount)}`);
    }
  });

  test("hledger accepts the journal, whatever the names, and finds the ledger's balances", async () => {
    const { ctx, payment, becomes } = await busyMonth();
    const { id: customerId } = await createCustomer(ctx, { ...key(), name: "*(Zoë) | x  ; date:2001-01-01" });
    await becomes(await payment({ customerId, amount: 123_456_78 }), "succeeded", "2026-05-03T09:00:00Z");
    const source = sourceOf(ctx);
    for (const amount of [500, 700]) await book(source, fee(amount, "2026-05-02"));
    await setJournalAccounts(ctx, { sales: { name: "(Sales)  ZAR 5 ; é" }, fees: { name: "[Fees]\u00a0 = 1" } });
    const names = {
      "assets:Bank": "bank",
      "assets:Provider float": "float",
      "assets:Payments clearing": "clearing",
      "revenues:(Sales) ZAR 5 , é": "sales",
      "revenues:Refunds": "refunds",
      "expenses:Payouts": "payouts",
      "expenses:[Fees] = 1": "fees",
    };
    at("2026-05-07T08:00:00Z");

    const env = { ...process.env, LC_ALL: "C.UTF-8" };
    const hledger = (input, ...words) => execFileSync("hledger", ["-f", "-", ...words], { input, env });
    const period = async (query) => bytesOf(await exportJournal(ctx, { format: "hledger", query }));
    const parts = [await make(ctx, "hledger", { ...FROM, to: "2026-05-02", by: "day" }), await make(ctx, "hledger")];
    const journals = [
      await period(MAY),
      await period({ ...MAY, from: "2026-05-03", by: "day" }),
      Buffer.concat(await Promise.all(parts.map((id) => fileOf(ctx, id)))),
    ];
    for (const input of journals) {
      hledger(input, "check", "--strict", "ordereddates");
      for (const to of ["2026-05-02", "2026-05-06"]) {
        const rows = linesIn(hledger(input, "balance", "--no-total", "--end", addDays(to, 1), "-O", "csv"));
        const theirs = rows.map(({ account, balance }) => [names[account], fromQuantity(balance.replace("ZAR ", ""))]);
        const ours = Object.entries(await balancesAt(db(), ctx, { to })).filter(([, balance]) => balance !== 0);
        expect(Object.fromEntries(theirs)).toEqual(Object.fromEntries(ours));
      }
    }
    const payees = hledger(journals[0], "payees").toString();
    expect(payees.split("\n")).toContain("*(Zoë) / x , date:2001-01-01");
  });
});
