import fc from "fast-check";
import { expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { byteChanges, changeBytes, changeText, textChanges } from "@/test/fuzz/awkward";
import { runs } from "@/test/fuzz/runs";
import { readPayouts } from "../payouts";
import { readRefunds } from "../refunds";

const PAYOUTS = [
  { name: "Test Mill", bank: "fnb", accountNumber: "62007770010", amount: 48075, reference: "INV 7" },
  { name: "Test Dairy", bank: "standard_bank", accountNumber: "023000450", amount: 1200000, reference: "MILK" },
  { name: "Test Home", bank: "nedbank", accountNumber: "8001234567801", amount: 5, reference: "BOND" },
];
const CODES = { fnb: "250655", standard_bank: "051001", nedbank: "198765" };
const TOTAL = 1248080;
const OWN = "62009990000";

const each = (write) =>
  PAYOUTS.map((payout) => write({ ...payout, code: CODES[payout.bank], rand: (payout.amount / 100).toFixed(2) }));
const text = (lines) => `${lines.join("\r\n")}\r\n`;
const zeros = (value, width) => String(value).padStart(width, "0");
const values = ({ rows }) => rows.map(({ value }) => value);

function acbRecord(type, { code, accountNumber, amount, reference, name }) {
  const [short, long] = accountNumber.length > 11 ? ["", accountNumber] : [accountNumber, ""];
  const figures = `${type}250655${OWN}TS01000001${code}${zeros(short, 11)}1${zeros(amount, 11)}261125610000`;
  return `${figures}${reference.padEnd(30)}${name.padEnd(30)}${zeros(long, 20)}${"21".padStart(18)}`.padEnd(180);
}

// The last twelve digits of 62007770010 + 23000450 + 8001234567801 + 62009990000.
const HASH = "125275328261";
const ACB = [
  "04TS01261120261125261125261125000001" + "0001SAMEDAY",
  ...each((payout) => acbRecord(10, payout)),
  acbRecord(12, { code: "250655", accountNumber: OWN, amount: TOTAL, reference: "CONTRA", name: "" }),
  `92TS01000001000004261125261125000001000003000001${zeros(TOTAL, 12).repeat(2)}${HASH}`,
];

const NETCASH = [
  "H,00000000-0000-0000-0000-000000000007,1,DatedSalaries,Wages,20261125",
  "K,101,102,131,132,133,134,135,136,162,252",
  ...each((p) => `T,E1,Staff,1,${p.name},1,${p.code},0,${p.accountNumber},${p.amount},${p.reference}`),
  `F,3,${TOTAL},9999`,
].map((line) => line.replaceAll(",", "\t"));

const FNB = [
  "BInSol - U ver 1.00",
  "25-11-2026",
  `${OWN},${HASH}`,
  "RECIPIENT NAME,RECIPIENT ACCOUNT,RECIPIENT ACCOUNT TYPE,BRANCHCODE,AMOUNT,OWN REFERENCE,RECIPIENT REFERENCE",
  ...each((p) => `${p.name},${p.accountNumber},1,${p.code},${p.rand},Ours,${p.reference}`),
];

const NETBANK = [
  "From account number,My statement description (DR),Beneficiary account number,Beneficiary sub-account number,Branch code,Beneficiary name,Beneficiary statement description (CR),Amount",
  ...each((p) => `${OWN},Ours,${p.accountNumber},,${p.code},${p.name},${p.reference},${p.rand}`),
];

const ABSA = each((p) => `${p.accountNumber},${p.name},${p.code},${p.rand},${p.reference}`);
const CREDITORS = each((p) => `7,${p.name},${p.rand},${p.accountNumber},${p.code},${p.reference}`);

const TABLES = [
  ["Netcash batch", NETCASH],
  ["FNB payment template", FNB],
  ["Nedbank NetBank template", NETBANK],
  ["Absa Business Integrator CSV", ABSA],
  [
    "Capitec bulk payment CSV",
    each((p) => `${p.code},${zeros(p.accountNumber, 16)},${p.rand},${p.reference},Ours,${p.name}`),
  ],
  ["PayAccSys CSV", CREDITORS],
  ["PayAccSys CSV", ["No,Name,Amount,Acc No,BR Code,Reference", ...CREDITORS]],
  [
    "Bulk payment CSV with statement descriptions",
    [
      "Branch Code,Account Number,Amount,Beneficiary Name,My Statement Description,Beneficiary Statement Description",
      ...each((p) => `${p.code},${p.accountNumber},${p.rand},${p.name},Ours,${p.reference}`),
    ],
  ],
];

test.each(TABLES)("%s is read as it is, with a title and semicolons, and as a workbook", async (recognised, lines) => {
  const cells = lines.map((line) => line.split(/[,\t]/));
  const retyped = ["November", "", ...cells.map((row) => `${row.join(";").replace(/\.(\d\d)\b/, ",$1")};`)];
  for (const file of [text(lines), text(retyped), await writeExcelFile(cells).toBuffer()]) {
    const reading = await readPayouts(file, { mapping: { amount: 0 } });
    expect(reading).toMatchObject({ recognised, layout: null, errors: [] });
    expect(values(reading)).toEqual(PAYOUTS);
  }
});

test.each([
  ["as it is", text(ACB)],
  ["with Absa's prefix", text(ACB.map((line) => `001L${line}`))],
  ["quoted and trimmed", text(["November", ...ACB.map((line) => `"${line.trim()}",,`)])],
  ["in UTF-16", Buffer.from(`\ufeff${text(ACB)}`, "utf16le")],
])("ACB %s gives its credits and not its contra", async (_how, file) => {
  const reading = await readPayouts(file);
  expect(reading).toMatchObject({ recognised: "ACB (Bankserv)", errors: [], actionDay: "2026-11-25" });
  expect(values(reading)).toEqual(PAYOUTS);
});

test("a long ACB name is cut, and a long reference loses the payer's short name", async () => {
  const long = text(ACB)
    .replace("Test Mill".padEnd(30), "Test Mill, Granary and Bakery ")
    .replace("INV 7".padEnd(30), "TESTTRADERINVOICE 2026-0007".padEnd(30));
  const { rows, warnings } = await readPayouts(long);
  expect(rows[0].value).toMatchObject({ name: "Test Mill, Granary a", reference: "INVOICE 2026-0007" });
  expect(warnings).toContainEqual(expect.stringMatching(/cut to the 20 .* row 2/));
});

const changed = (lines, from, to) => text(lines).replace(from, to);
const without = (lines, ...gone) => text(lines.filter((_, index) => !gone.includes(index)));

test.each([
  ["ACB with a changed amount", changed(ACB, "48075", "48076"), /total says R\s12.480.80/],
  ["ACB with a changed account", changed(ACB, "62007770010", "62007770011"), /hash total/],
  ["ACB with a changed long account", changed(ACB, "4567801", "4567802"), /hash total/],
  ["ACB with a changed contra", changed(ACB, "1248080", "1248081"), /total says R\s12.480.81/],
  ["ACB without a credit", without(ACB, 1), /counts 3 credits, but the file has 2/],
  ["ACB without its trailer", without(ACB, 5), /cut short/],
  ["ACB with a broken record", changed(ACB, "48075", "48 75"), /not a whole ACB record|counts 3/],
  ["ACB of debits", changed(ACB, /^1(?=[02]25)/gm, "5"), /collects debit orders/],
  ["ACB for a test", text(ACB.map((line) => `001T${line}`)), /test/],
  ["ACB without its spaces", changed(ACB, / +/g, " "), /lost the spaces/],
  ["Netcash with a changed amount", changed(NETCASH, "48075", "48076"), /total says R\s12.480.80/],
  ["Netcash with an amount in rand", changed(NETCASH, "48075", "480.75"), /cannot be checked/],
  ["Netcash without a payment", without(NETCASH, 2), /counts 3 payments/],
  ["Netcash without its header", without(NETCASH, 0), /no H record/],
  ["Netcash without its keys", without(NETCASH, 1), /no K record/],
  ["Netcash without its footer", without(NETCASH, 5), /no F record/],
  ["Netcash's payments alone", without(NETCASH, 0, 1, 5), /no H record/],
  ["Netcash's payments with few columns", "T\tE1\tTest Mill\t250655\t62007770010\t48075\n", /no H record/],
  ["Netcash without its first column", changed(NETCASH, /^.\t/gm, ""), /no H record/],
  ["Netcash debit orders", changed(NETCASH, "DatedSalaries", "TwoDay"), /collects debit orders/],
  ["Netcash with another instruction", changed(NETCASH, "DatedSalaries", "Update"), /"Update"/],
  ["FNB with a changed account", changed(FNB, "62007770010", "62007770011"), /hash total/],
  ["a payout above a template's headings", text([NETBANK[1], ...NETBANK]), /above the headings/],
])("%s is stopped as a whole, whatever columns are chosen", async (_name, file, message) => {
  const mapping = { name: 4, branchCode: 6, accountNumber: 8, amount: 9, reference: 10 };
  const { rows, errors, layout } = await readPayouts(file, { headerRow: null, mapping });
  const ofFile = errors.filter((error) => !rows.some(({ row, value }) => row === error.row && !value));
  expect(ofFile).toContainEqual(expect.objectContaining({ message: expect.stringMatching(message) }));
  expect(layout).toBeNull();
});

test.each([
  ["a split amount", changed(ABSA, "480.75,INV 7", "480,75"), 1, /split at its comma/],
  ["a sub-account", changed(NETBANK, "62007770010,", "62007770010,12"), 2, /sub-account/],
  [
    "a name that moves the fields",
    changed(ACB, HASH, "").replace(`${zeros(0, 20)} `, ` ${zeros(6200777001012, 20)}`),
    2,
    /out of place/,
  ],
  ["a card", changed(NETCASH, "Staff\t1", "Staff\t2"), 3, /not for a bank account/],
])("%s in a known layout costs only its row", async (_name, file, row, message) => {
  const reading = await readPayouts(file);
  expect(reading.errors).toMatchObject([{ row, message: expect.stringMatching(message) }]);
  expect(values(reading)).toEqual([null, ...PAYOUTS.slice(1)]);
});

test("of two sheets in a known layout, a person chooses", async () => {
  const sheet = (name, lines) => ({ sheet: name, data: lines.map((line) => line.split(",")) });
  const file = await writeExcelFile([sheet("May", ABSA), sheet("June", ABSA.slice(1))]).toBuffer();
  expect(await readPayouts(file)).toMatchObject({ rows: [], layout: { sheets: ["May", "June"] } });
  expect(values(await readPayouts(file, { sheet: "June" }))).toEqual(PAYOUTS.slice(1));
});

test("a Netcash batch cannot be mapped as refunds", async () => {
  const reading = await readRefunds(text(NETCASH), { headerRow: 2, mapping: { payment: 1, amount: 9 } });
  expect(reading).toMatchObject({ rows: [], errors: [{ message: expect.stringContaining("Netcash") }] });
});

test("a list is not taken for a template where it has headings, or its amount could be its reference", async () => {
  const headed = await readPayouts(text(["Account,Reference,Branch,Amount,Name", ...ABSA]));
  expect(headed.rows[0].value).toMatchObject({ name: "INV 7" });
  expect((await readPayouts("62007770010,Test Mill,250655,1001,480.75\n")).rows).toEqual([]);
});

test.each([
  ["2026/11/05", "2026-11-05"],
  ["05-11-2026", "2026-11-05"],
  ["11/25/26", "2026-11-25"],
  ["5 Nov 2026", "2026-11-05"],
  ["soon", undefined],
])("the action date %s is passed on, in a template or a column", async (typed, day) => {
  const column = `Name,Bank,Account,Amount,Ref,Payment date\nTest Mill,FNB,62007770010,5,A,${typed}\n`;
  for (const file of [changed(FNB, "25-11-2026", typed), column]) {
    const { actionDay, warnings } = await readPayouts(file);
    expect([actionDay, warnings]).toEqual([
      day,
      [expect.stringMatching(day ? /November 2026/ : /"soon" cannot be read/)],
    ]);
  }
});

test("a damaged file gives rows or says why not, and one with totals never gives other amounts", async () => {
  const files = fc.constantFrom(ACB, ACB, NETCASH, ...TABLES.map(([, lines]) => lines));
  const property = fc.asyncProperty(files, textChanges, byteChanges, fc.boolean(), async (lines, edits, flips, raw) => {
    const whole = text(lines);
    const { rows, errors } = await readPayouts(raw ? changeBytes(Buffer.from(whole), flips) : changeText(whole, edits));
    expect(rows.length + errors.length).toBeGreaterThan(0);
    for (const { message } of errors) expect(message).toMatch(/^.{10,400}\.$/s);
    for (const { row, value } of rows) if (!value) expect(errors.map((error) => error.row)).toContain(row);
    if (errors.length === 0 && (lines === ACB || lines === NETCASH))
      expect(rows.reduce((sum, { value }) => sum + value.amount, 0)).toBe(TOTAL);
  });
  await fc.assert(property, runs(800));
});
