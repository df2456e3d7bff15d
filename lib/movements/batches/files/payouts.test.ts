import fc from "fast-check";
import { expect, test } from "vitest";
import { BANK_IDS, BANKS, findBank } from "@/lib/base/banks";
import { toQuantity } from "@/lib/base/money/format";
import { MAX_AMOUNT } from "@/lib/base/money/parse";
import { runs } from "@/test/fuzz/runs";
import { readPayouts } from "./payouts";
import { readRefunds } from "./refunds";

const HEAD = "Name;Bank;Account number;Amount;Reference\n";
const payout = (amount) => `Sample Mill;absa;4000000001;${amount};A1\n`;
const paying = (...amounts) => HEAD + amounts.map(payout).join("");
const coded = (bank, code) => `name,bank,branch,acc,ref,amount\nS,${bank},${code},1401230230,A,1\n`;
const values = ({ rows }) => rows.map(({ value }) => value);
const error = (row, column, message) => ({ row, column, message: expect.stringMatching(message) });

test("however a list is saved, it gives the same payouts and row numbers that match the file", async () => {
  const saved = fc.record({
    payouts: fc.array(
      fc.record({
        name: fc.constantFrom("Sample Café", "Total Garage", "Total", 'Sample "A", B; C', "Sample’s Mill"),
        bank: fc.constantFrom(...BANK_IDS),
        accountNumber: fc.stringMatching(/^0\d{10}$/),
        amount: fc.integer({ min: 1, max: MAX_AMOUNT }),
        reference: fc.stringMatching(/^[A-Z0-9]{1,20}$/),
      }),
      { minLength: 1, maxLength: 8 },
    ),
    separator: fc.constantFrom(",", ";", "\t", "|"),
    end: fc.constantFrom("\n", "\r\n", "\r"),
    marks: fc.constantFrom(["", "."], ["", ","], [",", "."], [".", ","], ["\u00a0", ","]),
    sign: fc.constantFrom("", "R", "R ", "ZAR "),
    encoding: fc.constantFrom("utf8", "utf16le", "latin1"),
    order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
    titled: fc.boolean(),
    totalled: fc.boolean(),
  });
  const property = fc.asyncProperty(
    saved,
    async ({ payouts, separator, end, marks, sign, encoding, order, titled, totalled }) => {
      const money = (cents) =>
        sign +
        toQuantity(cents)
          .replace(/\B(?=(\d{3})+\.)/g, "_")
          .replace(".", marks[1])
          .replaceAll("_", marks[0]);
      const quote = (cell) =>
        cell.includes(separator) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
      const lines = [
        ["PAYEE", "Bank name ", "Acc #", "Amount (ZAR)", "Their ref"],
        ...payouts.map((each) => [
          each.name,
          BANKS[each.bank].toUpperCase(),
          each.accountNumber,
          money(each.amount),
          each.reference,
        ]),
        ...(totalled
          ? [["Grand total:", "", "", money(payouts.reduce((sum, { amount }) => sum + amount, 0)), ""]]
          : []),
      ].map((cells) => order.map((index) => quote(cells[index])).join(separator));
      const text = [...(titled ? ["Sample run, March", ""] : []), ...lines, ""].join(end);
      const reading = await readPayouts(
        Buffer.from(encoding === "latin1" ? text.replaceAll("’", "\x92") : `\ufeff${text}`, encoding),
      );
      expect(reading.errors).toEqual([]);
      expect(values(reading)).toEqual(payouts);
      expect(reading.rows[0].row).toBe(titled ? 4 : 2);
    },
  );
  await fc.assert(property, runs(500));
});

test("damage anywhere never throws, and a row has either a value or an error", async () => {
  const damage = fc.array(fc.tuple(fc.nat(150), fc.integer({ min: 0, max: 255 })), { maxLength: 6 });
  const property = fc.asyncProperty(damage, fc.nat(160), async (changes, length) => {
    const bytes = Buffer.from(paying("1,50", "2 000,00", "3"));
    for (const [at, byte] of changes) bytes[at] = byte;
    const { rows, errors } = await readPayouts(bytes.subarray(0, length));
    expect(rows.length + errors.length).toBeGreaterThan(0);
    for (const { row, value } of rows) expect(value === null).toBe(errors.some((each) => each.row === row));
  });
  await fc.assert(property, runs(1000));
});

test.each([
  [["1,234", "5.50"], 123400],
  [["1.234", "5,50"], 123400],
  [["1,230", "5,50"], 123],
  [["1,234", "1,000,000"], 123400],
  [["1.25050E+03"], 125050],
])("the column %j starts with %i cents", async (amounts, cents) => {
  expect(values(await readPayouts(paying(...amounts)))[0].amount).toBe(cents);
});

test.each([
  [["1,234", "5"], /ambiguous/],
  [["1,234", "5.50", "5,50"], /ambiguous/],
  [["1,234", "5,50"], /fraction of a cent/],
  [["1.25E+03"], /rounded/],
  [["(5.00)"], /negative/],
  [["0"], /more than zero/],
  [["$5"], /not an amount/],
  [["#REF!"], /not a value/],
  [[""], /Enter an amount/],
])("the column %j starts with an error", async (amounts, message) => {
  expect((await readPayouts(paying(...amounts))).errors).toEqual([error(2, "Amount", message)]);
});

test.each([
  ["a wrong total", `${paying("1", "2")}Total;;;4;\n`, error(4, "Amount", /add up to R\s3.00/)],
  ["a wrong total with no label", `${paying("1", "2")};;;4;\n`, error(4, "Amount", /add up/)],
  ["a rounded account", `${HEAD}Sample;fnb;6,2E+10;1;A\n`, error(2, "Account number", /rounded/)],
  ["a payee called Total with no bank", `${paying("1")}Total;;4000000001;1;A\n`, error(3, "Bank", /Enter a bank/)],
  ["a row cut short", `${paying("1")}Sample;fnb;6200`, error(3, null, /cut short/)],
  [
    "an amount cut short",
    `name,bank,acc,ref,amount\n${"S,fnb,62000000001,A,34.00\n".repeat(3).slice(0, -5)}`,
    error(4, null, /cut short/),
  ],
  [
    "an amount split by its comma",
    "name,bank,acc,ref,amount,note\nS,fnb,62000000001,A,1,250.50,\n",
    error(2, null, /more cells/),
  ],
  ["another currency", "name,bank,acc,ref,amount,ccy\nS,fnb,62000000001,A,1,USD\n", error(2, "ccy", /Only rand/)],
  [
    "another bank's code",
    "name,bank,branch code,acc,ref,amount\nS,fnb,632005,62000000001,A,1\n",
    error(2, "branch code", /Absa/),
  ],
  ["a branch of another bank", coded("Capitec", "250117"), error(2, "branch", /code of FNB, but the bank is Capitec/)],
  ["the code of a small bank", coded("Capitec", "800000"), error(2, "branch", /Albaraka/)],
  ["a code that Stitch cannot pay", coded("", "686000"), error(2, "branch", /Stitch cannot pay .* Bank of China/)],
  ["a branch's own code alone", coded("", "250117"), error(2, "branch", /not a universal branch code.* FNB/)],
  ["a short account", `${HEAD}S;FNB;6200123;1;A\n`, error(2, "Account number", /FNB has 11 digits, and this has 7/)],
  ["a long account", `${HEAD}S;Capitec;14012302301;1;A\n`, error(2, "Account number", /10 digits/)],
  [
    "two amounts",
    "name,bank,acc,ref,amount,net amount\nS,fnb,62000000001,A,2,1\n",
    error(1, null, /clearly the amount/),
  ],
  [
    "a line break above the error",
    `${HEAD}"Sample\nMill";fnb;62000000001;1;A\n${payout("x")}`,
    error(3, "Amount", /not an amount/),
  ],
  ["headings alone", HEAD, error(1, null, /no rows/)],
  ["a PDF", "%PDF-1.7", error(null, null, /PDF/)],
  ["an old workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), error(null, null, /\.xls/)],
  [
    "an encrypted workbook",
    Buffer.concat([Buffer.from("d0cf11e0", "hex"), Buffer.from("EncryptedPackage", "utf16le")]),
    error(null, null, /encrypted/),
  ],
  ["too many bytes", Buffer.alloc(21 * 2 ** 20), error(null, null, /20 MB/)],
  ["too many rows", HEAD + payout("1").repeat(100_001), error(null, null, /100,000 rows/)],
])("%s is named", async (_name, source, expected) => {
  expect((await readPayouts(source)).errors).toEqual([expected]);
});

test.each([
  ["Nedbank", "123405", "8001234567801"],
  ["FNB", "Sandton", "4901000000000001"],
  ["Capitec", "", "01401230230"],
  ["Standard Bank", "51001", "1234567"],
  ["Capitec Business", "450905", "1050000001"],
])("%s with the branch %j takes the account %s", async (bank, code, accountNumber) => {
  const reading = await readPayouts(coded(bank, code).replace("1401230230", accountNumber));
  expect(reading).toMatchObject({ errors: [], rows: [{ value: { accountNumber } }] });
});

test("subtotals and repeated headings are not paid", async () => {
  const reading = await readPayouts(`${paying("1", "2")}Subtotal;;;3;\n${paying("4")}Subtotal;;;4;\nTotal;;;7;\n`);
  expect(reading).toMatchObject({ errors: [], rows: [{ row: 2 }, { row: 3 }, { row: 6 }] });
});

test("a remark beside no payout is left out with a warning, and a row that slipped sideways is not", async () => {
  const beside = (text) => readPayouts(`${HEAD.trim()};Remarks\n${payout("1")};;;;;${text}\n${payout("2")}`);
  expect(await beside("checked")).toMatchObject({
    errors: [],
    rows: [{}, {}],
    warnings: [expect.stringContaining("row 3")],
  });
  expect((await beside("250.00")).errors[0].row).toBe(3);
});

test("columns can be mapped by hand, under unknown headings or none", async () => {
  const mapping = { name: 0, bank: 1, accountNumber: 2, amount: 3, reference: 4 };
  const unknown = `March\nWho;Where;Into;Sum owed;Why\n${payout("1")}`;
  const { layout } = await readPayouts(unknown);
  expect(layout).toMatchObject({ headerRow: 2, missing: Object.keys(mapping) });
  expect(layout.columns[0]).toEqual({ header: "Who", samples: ["Sample Mill"] });
  expect((await readPayouts("WHO,where,Into,Sum Owed,Why,\na,b,1,2,c,\n")).layout.signature).toBe(layout.signature);
  expect(await readPayouts(unknown, { mapping })).toMatchObject({ errors: [], rows: [{ row: 3 }] });
  expect(await readPayouts(payout("1") + payout("x"), { mapping })).toMatchObject({
    rows: [{ row: 1, value: { amount: 100 } }, { typed: { amount: "x" } }],
    errors: [{ row: 2, column: "Column D" }],
    layout: { signature: null },
  });
});

test("a bank is found by its id, name or code, and never by a near miss", () => {
  expect(BANK_IDS.map(findBank)).toEqual(BANK_IDS);
  expect(
    ["The Standard Bank of South Africa Ltd", "051 001", "FNB (250655)", "Tyme Bank", "Ned bank"].map(findBank),
  ).toEqual(["standard_bank", "standard_bank", "fnb", "tymebank", "nedbank"]);
  expect(["", "Bank", "FNB Namibia", "FNB (632005)", "Capitek"].map(findBank)).toEqual(Array(5).fill(null));
});

test("refunds name a payment, and may give a reason and a reference", async () => {
  const full = await readRefunds(
    "Payment id,Amount,Reason,Reference\npay_1,5,Duplicate payment,R1\npay_2,6,,\npay_3,1,whim,\nTotal,12,,\n",
  );
  expect(values(full)).toEqual([
    { payment: "pay_1", amount: 500, reason: "duplicate", reference: "R1" },
    { payment: "pay_2", amount: 600, reason: null, reference: null },
    null,
  ]);
  expect(full.errors).toEqual([error(4, "Reason", /not a reason/)]);
  expect(values(await readRefunds("Reference\tRefund\nORD-1\tR5,50"))).toMatchObject([
    { payment: "ORD-1", amount: 550, reference: null },
  ]);
});
