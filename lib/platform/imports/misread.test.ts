import { expect, test } from "vitest";
import { readStatement } from "@/lib/books/statements/files/read";
import { readPayouts } from "@/lib/movements/batches/files/payouts";
import { readRefunds } from "@/lib/movements/batches/files/refunds";

const list = (headings, ...rows) =>
  `Name,Bank,Account,${headings}\n${rows.map((row) => `Sample,FNB,62001234567,${row}\n`).join("")}`;
const saying = (pattern) => expect.stringMatching(pattern);

test.each([
  ["Reference,Amount,", "INV1,1,250.50"],
  ["Reference,Amount,,", "INV1,250,50,"],
  ["Reference,Amount,", "INV1,R 1 250,50"],
  ["Reference,Amount,", "INV1,1,250.50", "INV2,2,000.00"],
  ["Reference,Amount,Notes", "INV1,1,250.50"],
  ["Reference,Amount,Notes", "INV1,250,50"],
  ["Reference,Amount,Department", "INV1,1,250.50"],
  ["Reference,Amount,Notes,", "INV1,1,250,000.00"],
  ["Amount,Reference,", "250,50,INV1"],
  ["Amount,Reference,Notes", "1,250.50,INV1"],
  ["Amount,Reference,Notes", "1,000,INV1"],
  ["Amount,Reference,Notes", "250,50,INV1", "99.00,INV2"],
  ["Amount,Reference", "250,50", "100.00,INV1"],
  ["Amount,Reference", "250,5", "100.00,1001"],
  ["Amount,Reference", "250,50", "100,INV1"],
  ["Amount,Reference", "1,250", "100.00,INV1"],
  ["Amount,Reference,", "250,50,", "99.50,INV2,"],
  ["Amount,Reference,Notes", "250,50,urgent", "99.50,INV2,"],
  ["Reference,Amount,Department", "INV1,250,50", "INV2,99.50,"],
])("an amount split by its comma is not paid: %s over %s", async (...lines) => {
  const { rows, errors } = await readPayouts(list(...lines));
  expect(errors[0]).toEqual({ row: 2, column: null, message: saying(/split at its comma/) });
  expect(rows[0].value).toBeNull();
});

test.each([
  ["Amount,Reference", "250,50"],
  ["Amount,Reference", "250.00,50", "99.50,INV2"],
  ["Amount,Reference", "250,50", "99.50,51"],
  ["Amount,Reference", "250,101", "99,INV2"],
  ["Amount,Reference", "250,001,", "99.50,002,"],
  ["Reference,Amount,", "INV1,250,urgent"],
  ["Reference,Amount", "INV1,250,"],
  ["Reference,Amount,VAT", "INV1,250,37.50"],
  ["Reference,Amount,Owing", "INV1,250,120.50"],
  ["Reference,Amount,", "INV1,250,1", "INV2,99.50,2"],
])("numbers that only stand side by side are read: %s over %s", async (...lines) => {
  const { rows, errors } = await readPayouts(list(...lines));
  expect(errors).toEqual([]);
  expect(rows[0].value.amount).toBe(25000);
});

test("refunds and statements refuse a split amount too, but not a small balance", async () => {
  const split = [{ row: 2, message: saying(/split/) }];
  expect((await readRefunds("Payment,Amount,\npay_1,1,250.50\n")).errors).toMatchObject(split);
  expect((await readRefunds("Payment,Amount,Reference\npay_1,250,50\npay_2,100.00,\n")).errors).toMatchObject(split);
  const head = "Date,Details,Amount,Balance,\n2026-03-04,Fee,";
  expect((await readStatement(`${head}-1,250.50,900.00\n`)).errors).toMatchObject(split);
  expect((await readStatement(`${head}-1,250.50,\n`)).errors).toEqual([]);
});

const PAYOUTS = list("Amount,Reference", "5.00,A");
const REFUNDS = "Payment,Amount\npay_2,5\n";
const LINES = "Date,Details,Amount\n2026-03-05,Fee,-5\n";

test.each([
  ["A Sample,FNB,62001234567,1.00,B", readPayouts, PAYOUTS],
  ["A Sample,FNB,62001234567,,B", readPayouts, PAYOUTS],
  ["A Sample,Unknown,6.2E+10,1.00,B", readPayouts, PAYOUTS],
  ["ORD-1,5", readRefunds, REFUNDS],
  ["03/04/2026,Fee,-5", readStatement, LINES],
])("%s above the headings stops the file", async (above, read, text) => {
  expect(await read(`${above}\n${text}`)).toMatchObject({
    rows: [],
    errors: [{ row: null, message: saying(/Row 1 .* above the headings in row 2/) }],
  });
});

test.each([
  ["Pay from,FNB,62001234567\nTotal,,,5.00\nRun,,2026-03-04,12", readPayouts, PAYOUTS],
  ["Batch,12\nTotal,5", readRefunds, REFUNDS],
  ["2026-03-01,Opening balance,100\nAccount,Cheque,62001234567\n2026-03-31", readStatement, LINES],
])("titles with figures are passed over (%#)", async (above, read, text) => {
  expect(await read(`${above}\n${text}`)).toMatchObject({ errors: [], rows: [{}] });
});

test("a footer with no amount leaves the total checked", async () => {
  const { errors } = await readPayouts(`${PAYOUTS}Total,,,9.00,\nPrepared by Sample,,,,\n`);
  expect(errors).toContainEqual({ row: 3, column: "Amount", message: saying(/add up to R\s5.00/) });
});

test.each([
  [readPayouts, `${list("Amount,Reference", "five,A")}Total,,,9.00,\n`],
  [readStatement, "Date,Details,Amount\n2026-03-05,Fee,five\n,Total,9.00\n"],
])("a total over an unreadable amount is said to be unchecked (%#)", async (read, text) => {
  expect(await read(text)).toMatchObject({ errors: [{ row: 2 }], warnings: [saying(/row 3 could not be checked/)] });
});
