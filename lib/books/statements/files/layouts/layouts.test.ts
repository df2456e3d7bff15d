import fc from "fast-check";
import { expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { changeText, textChanges } from "@/test/fuzz/awkward";
import { runs } from "@/test/fuzz/runs";
import { readStatement } from "../read";

const FILES = {
  Capitec: `Nr,Account,Posting Date,Transaction Date,Description,Original Description,Parent Category,Category,Money In,Money Out,Fee,Balance
1,1700000021,2025-12-01,2025-12-01 08:00,Correction: Fee,FEE,Fees,Fees,,,2.25,902.25
2,1700000021,2025-12-02,2025-11-29 17:40,Mill PO-7,MILL PO-7,Other,Other,,-300.10,-1.00,601.15
3,1700000021,2025-12-03,2025-12-03 09:00,Insf. Funds Gym,GYM,Other,Other,,,,
4,1700000021,2025-12-04,2025-12-04 09:00,Stitch STL-9,STITCH,Other,Other,80.00,,,681.15
5,1700000021,2025-12-04,2025-12-04 12:00,(Pending) Cafe,CAFE,Other,Other,,-45.00,,
`,
  "Capitec Business": `Balance brought forward:,900.00

Account,Date,Description,Reference,Amount,Fees,Balance,
1700000021,02/12/2025,Payment,PO-7,-300.10,-1.00,598.90
1700000021,04/12/2025,Credit,STL-9,80.00,0.00,678.90
1700000021,05/12/2025,Month S/Fee,,0.00,-50.00,628.90
Total:,,,,-220.10,-51.00,628.90
`,
  "Discovery Bank": `Value Date,Value Time,Type,Description,Beneficiary or CardHolder,Amount
2025-12-05,12:00:00,Pending,Cafe,B Sample,-45.00
2025-12-04,09:00:00,EFT,Stitch STL-9,,80.00
2025-12-02,17:40:00,EFT,Mill PO-7,,-300.10
`,
  "Bank Zero": `Date,Day,Time,Type,Description 1,Description 2,Fee,Amount,Balance,Has Attachments
2025-12-01,Mon,08:00,Payment,Stitch,STL-9,0.00,1 080.00,1 980.00,No
2025-12-02,Tue,17:40,Payment,Mill,PO-7,-1.00,-300.10,1 678.90,No
`,
  "FNB emailed statement": `2,62700000021,'SAMPLE MILL','GOLD BUSINESS ACCOUNT'
3,'Statement Number','From Date','To Date','Opening Balance','Closing Balance','VAT Paid'
3,31,'12 December 2025','12 January 2026',900.00,679.90,-1.20
5,'Number','Date','Description1','Description2','Description3','Amount','Balance','Accrued Charges'
5,1,'30 Dec',Payment,Mill,PO-7,-300.10,599.90,8.00
5,2,'31 Dec',Notice,,,0.00,599.90,
5,3,'02 Jan',Credit,STL-9,,80.00,679.90,
6,'END'
`,
  Nedbank: `Statement Enquiry :
Account Number : ,1700000021
Account Description :,CURRENT
Statement Number : ,48,
02Dec2025,MILL PO-7,-300.1,599.9,
03Dec2025,VAT 01/11-30/11 = R1.20,,599.9,
03Dec2025,CARRIED FORWARD,,599.9,
03Dec2025,PROVISIONAL STATEMENT,0,0,
03Dec2025,BROUGHT FORWARD,0,599.9,
04Dec2025,STITCH STL-9,80,679.9,
04Dec2025,CARRIED FORWARD,,679.9,
04Dec2025,BROUGHT FORWARD,,679.9,
`,
  "Nedbank credit card": `Statement Enquiry :
Account Number :, 5700000000000021
Account Description :, CREDIT
02-12-2025, 01-12-2025,MILL PO-7,-300.10
04-12-2025, 04-12-2025,PAYMENT,80.00
`,
  "Standard Bank": `0,4321,BRANCH,0,,VOORBEELD,0,0
,070000021,ACC-NO,0,,,0,0
,0,OPEN,900,OPEN BALANCE,,0,0
HIST,20251202,,-300.1,PAYMENT TO,MILL PO-7,377,0
HIST,20251202,##,-1,FEE,,52,0
HIST,020251204,,+000000080.00,CREDIT,STL-9,380,0
,0,CLOSE,678.9,CLOSE BALANCE,,0,0
`,
};

const LINES = {
  Capitec: [
    "2025-12-01 225 Correction: Fee",
    "2025-12-02 -30010 Mill PO-7",
    "2025-12-02 -100 Fee: Mill PO-7",
    "2025-12-04 8000 Stitch STL-9",
  ],
  "Capitec Business": [
    "2025-12-02 -30010 Payment",
    "2025-12-02 -100 Fee: Payment",
    "2025-12-04 8000 Credit",
    "2025-12-05 -5000 Month S/Fee",
  ],
  "Discovery Bank": ["2025-12-02 -30010 Mill PO-7", "2025-12-04 8000 Stitch STL-9"],
  "Bank Zero": ["2025-12-01 108000 Stitch STL-9", "2025-12-02 -30010 Mill PO-7", "2025-12-02 -100 Fee: Mill PO-7"],
  "FNB emailed statement": ["2025-12-30 -30010 Payment Mill PO-7", "2026-01-02 8000 Credit STL-9"],
  Nedbank: ["2025-12-02 -30010 MILL PO-7", "2025-12-04 8000 STITCH STL-9"],
  "Nedbank credit card": ["2025-12-02 -30010 MILL PO-7", "2025-12-04 8000 PAYMENT"],
  "Standard Bank": ["2025-12-02 -30010 PAYMENT TO MILL PO-7", "2025-12-02 -100 FEE", "2025-12-04 8000 CREDIT STL-9"],
};

const cellsOf = (text) => text.split("\n").map((line) => line.split(","));
const SAVED = {
  "as downloaded": (text) => text,
  "with semicolons and decimal commas": (text) => text.replaceAll(",", ";").replace(/(\d)\.(\d\d?)(?=;|\n)/g, "$1,$2"),
  "under a title, a column to the right": (text) => `Our account\n\n${text.replace(/^(?=.)/gm, ",")}`,
  "as a workbook": (text) =>
    writeExcelFile(
      cellsOf(text).map((row) => row.map((cell) => (/^[-+]?[\d.]+$/.test(cell) ? +cell : cell))),
    ).toBuffer(),
};

const linesOf = ({ rows }) => rows.map(({ value }) => value && `${value.date} ${value.amount} ${value.description}`);

test.each(Object.keys(FILES))("%s is recognised and read, however it was saved", async (name) => {
  for (const [how, save] of Object.entries(SAVED)) {
    const statement = await readStatement(await save(FILES[name]));
    expect({ ...statement, rows: linesOf(statement) }, how).toMatchObject({
      recognised: name,
      errors: [],
      rows: LINES[name],
    });
  }
});

test("a row with a fee says what earlier versions stored for it, and each line has its own balance", async () => {
  const { rows, warnings } = await readStatement(FILES.Capitec);
  expect(rows.map(({ value: { formerly, feeOf, balance } }) => [formerly, feeOf, balance])).toEqual([
    [undefined, undefined, 90225],
    [{ date: "2025-11-29", amount: -30110, description: "Mill PO-7" }, undefined, 60215],
    [undefined, true, 60115],
    [undefined, undefined, 68115],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/pending.*row 6/), expect.stringMatching(/no money.*row 4/)]);
  const business = await readStatement(FILES["Capitec Business"]);
  expect(business).toMatchObject({ opening: 90000, closing: 62890, warnings: [] });
  expect(business.rows.filter(({ value }) => value.formerly)).toEqual([]);
});

test.each([
  ["Capitec", "80.00", "8.00", 5, /balance in row 5/],
  ["Capitec", "4,1700000021", "4,1700000039", 5, /another account/],
  ["Capitec Business", "900.00", "901.00", 4, /balance in row 4/],
  ["Capitec Business", "-220.10", "-220.11", 7, /add up/],
  ["Capitec Business", "-51.00", "-52.00", 7, /add up/],
  ["Capitec Business", "-51.00,628.90", "-51.00,600.00", 7, /closing balance/],
  ["Capitec Business", "\n\n", "\n1700000021,01/12/2025,Credit,,5.00,,900.00\n", 2, /above the headings/],
  ["Discovery Bank", "-300.10", "-1,300.10", 4, /comma/],
  ["FNB emailed statement", /5,3,.*\n/, "", 3, /closing balance/],
  ["FNB emailed statement", /3,31.*\n/, "", null, /no year/],
  ["FNB emailed statement", "30 Dec", "30 Jun", 5, /not a date/],
  ["Nedbank", "FORWARD,0,599.9", "FORWARD,0,599.9,\n03Dec2025,X,1,500", 10, /1 more place/],
  ["Nedbank", /0,679.9,\n.*/s, "", 10, /cut short/],
  ["Nedbank credit card", "80.00", "80,50", 5, /comma|more cells/],
  ["Standard Bank", /HIST.*FEE.*\n/, "", 6, /closing balance/],
  ["Standard Bank", /,0,CLOSE.*\n/, "", null, /cut short/],
])("%s with %s changed to %j is an error", async (name, from, to, row, message) => {
  const { errors } = await readStatement(FILES[name].replace(from, to));
  expect(errors).toMatchObject([{ row, message: expect.stringMatching(message) }]);
});

test("Nedbank's remarks and notices before its first line are no lines", async () => {
  const text = FILES.Nedbank.replace("02Dec", "Printed 2026\n01Dec2025,VAT 01/10-31/10 = R1.20,,900,\n02Dec");
  const statement = await readStatement(text);
  expect([statement.errors, statement.opening, linesOf(statement)]).toEqual([[], 90000, LINES.Nedbank]);
});

test("FNB's lines get their years from a period of more than twelve months", async () => {
  const text = FILES["FNB emailed statement"]
    .replace("12 December 2025", "12 December 2024")
    .replace("'31 Dec',Notice", "'30 Jun',Notice");
  expect((await readStatement(text)).rows.map(({ value }) => value.date)).toEqual(["2024-12-30", "2026-01-02"]);
});

test("a damaged file in a known layout gives whole lines or says why not", async () => {
  const property = fc.asyncProperty(fc.constantFrom(...Object.values(FILES)), textChanges, async (text, changes) => {
    const { rows, errors } = await readStatement(changeText(text, changes));
    expect(rows.length + errors.length).toBeGreaterThan(0);
    for (const { message } of errors) expect(message).toMatch(/^.{10,400}\.$/s);
    for (const { row, value } of rows) {
      if (value) expect(`${value.date} ${value.amount}`).toMatch(/^\d{4}-\d\d-\d\d -?\d+$/);
      else expect(errors.map((error) => error.row)).toContain(row);
    }
  });
  await fc.assert(property, runs(800));
});

test("fee lines do not count towards the limit of 100,000 rows", async () => {
  const rows = Array.from({ length: 50_001 }, (_, index) => `1,02/12/2025,Payment,,3,-1,${2 * index}\n`);
  const statement = await readStatement(`Account,Date,Description,Reference,Amount,Fees,Balance\n${rows.join("")}`);
  expect([statement.errors, statement.rows.length]).toEqual([[], 100_002]);
});
