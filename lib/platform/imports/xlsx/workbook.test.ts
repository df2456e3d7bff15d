import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { readStatement } from "@/lib/books/statements/files/read";
import { readPayouts } from "@/lib/movements/batches/files/payouts";

const HEAD = ["Name", "Bank", "Account number", "Amount", "Reference"];
const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const row = (cells, attributes = "") =>
  `<row ${attributes}>${cells.map((cell) => (cell.startsWith("<") ? cell : text(cell))).join("")}</row>`;

function workbook(rows, properties = "") {
  const parts = {
    "xl/workbook.xml": `<workbook>${properties}<sheets><sheet name="Old" state="hidden" r:id="b"/><sheet name="One" r:id="a"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="a" Target="/xl/one.xml"/></Relationships>',
    "xl/sharedStrings.xml":
      '<sst><si><r><t xml:space="preserve">Sample </t></r><r><t>&amp; Co</t></r><rPh><t>x</t></rPh></si></sst>',
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000000000"/><numFmt numFmtId="165" formatCode="0.0E+00"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="11"/><xf numFmtId="48"/><xf numFmtId="165"/></cellXfs></styleSheet>',
    "xl/one.xml": `<?xml version="1.0"?>\n<worksheet><sheetData>${rows.join("\n")}</sheetData></worksheet>`,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))));
}

const one = (account, amount, attributes = "") =>
  workbook([row(HEAD), row(["Sample", "fnb", account, amount, "A"], attributes)]);

test("the sheet with the columns is read, and of two a person chooses", async () => {
  const sheet = (name, amount) => ({
    sheet: name,
    data: [["Title"], [], HEAD, ["Sample", 250655, 62000000001, amount, 1001]],
  });
  const notes = { sheet: "Notes", data: [["Sample notes"]] };
  expect(await readPayouts(await writeExcelFile([notes, sheet("March", 0.1 + 0.2)]).toBuffer())).toMatchObject({
    errors: [],
    rows: [{ row: 4, value: { bank: "fnb", accountNumber: "62000000001", amount: 30, reference: "1001" } }],
  });
  const both = await writeExcelFile([sheet("March", 1), sheet("April", 2)]).toBuffer();
  expect((await readPayouts(both)).errors[0].message).toMatch(/"March" and "April"/);
  expect((await readPayouts(both, { sheet: "April" })).rows[0].value.amount).toBe(200);
});

test("rich text, a formula's result and zeros shown by a format are read as they appear", async () => {
  const cells = [
    '<c t="s"><v>0</v></c>',
    "Standard Bank",
    number(12000001, 2),
    "<c><f>1000.1-1000</f><v>0.10000000000002274</v></c>",
    "A",
  ];
  expect((await readPayouts(workbook([row(HEAD), row(cells, 'r="7"')]))).rows).toMatchObject([
    { row: 7, value: { name: "Sample & Co", accountNumber: "012000001", amount: 10 } },
  ]);
});

test.each([
  ["a value beside its inline string", '<c t="inlineStr"><v>250</v><is><t>250.00</t></is></c>'],
  ["an inline string before an unused value", '<c t="inlineStr"><is><t>250.00</t></is><v>0</v></c>'],
  ["a number beside its shown text", "<c><v>250</v><is><t>250.00</t></is></c>"],
  ["a formula's result twice", '<c t="str"><f>A1</f><v>250</v><is><t>250</t></is></c>'],
  ["a repeated value", "<c><v>250</v><v>250</v></c>"],
  ["a repeated inline string", '<c t="inlineStr"><is><t>250</t></is><is><t>250</t></is></c>'],
  ["runs with a phonetic guide", '<c t="inlineStr"><is><r><t>2</t></r><r><t>50</t></r><rPh><t>9</t></rPh></is></c>'],
  ["an extension", "<c><v>250</v><extLst><ext><x:v>9</x:v><x:t>9</x:t></ext></extLst></c>"],
  ["an inline string with no type", "<c><v/><is><t>250,00</t></is></c>"],
])("%s is one amount", async (_name, cell) => {
  expect(await readPayouts(one("62000000001", cell))).toMatchObject({
    errors: [],
    rows: [{ value: { amount: 25000 } }],
  });
});

test("a character that is written as its number keeps all of that number", async () => {
  const bytes = workbook([row(HEAD), row(["&#128512; &#x20BB7;", "fnb", "62000000001", "1", "A"])]);
  expect((await readPayouts(bytes)).rows[0].value.name).toBe("😀 𠮷");
});

test.each([
  ["a fraction of a cent", one("62000000001", number(1.234)), /fraction of a cent/],
  ["a date for an amount", one("62000000001", number(46000, 1)), /is a date/],
  ["a formula never worked out", one("62000000001", "<c><f>1+1</f><v/></c>"), /no saved result/],
  ["an error", one("62000000001", '<c t="e"><v>#N/A</v></c>'), /#N\/A/],
  ["two values in a cell", one("62000000001", "<c><v>25</v><v>0</v></c>"), /damaged/],
  ["two texts in a string", one("62000000001", '<c t="inlineStr"><is><t>25</t><t>25</t></is></c>'), /damaged/],
  ["a number that is not decimal", one("62000000001", number("0x10")), /0x10/],
  ["a lost zero", one(number(12000001), "1"), /leading zero/],
  ["sixteen digits as a number", one(number("1.23456789012345E+15"), "1"), /rounded/],
  ["an account rounded in format 11", one(number(62000000000, 3), "1"), /rounded this number/],
  ["an account rounded in format 48", one(number(62001200000, 4), "1"), /rounded this number/],
  ["an account rounded in a custom format", one(number("6.2E+10", 5), "1"), /rounded this number/],
  ["a split amount", workbook([row(HEAD), row(["S", "fnb", "62000000001", number(1), number(250.5), "A"])]), /split/],
  ["a payout above the headings", workbook([row(["S", "fnb", "62000000001", number(1), "A"]), row(HEAD)]), /above/],
  ["a hidden row", one("62000000001", "1", 'hidden="1"'), /hidden/],
  ["a missing end", one("62000000001", "1").subarray(0, 400), /cut short/],
  ["two rows of one number", workbook([row(HEAD, 'r="1"'), row(["S"], 'r="1"')]), /damaged/],
  ["a row that no sheet has", one("62000000001", "1", 'r="1e99"'), /damaged/],
  ["a row inside a row", workbook([row(HEAD), row([row(["S"])])]), /damaged/],
  ["a cell in no row", workbook([row(HEAD), text("S")]), /damaged/],
  ["two cells in one place", one("62000000001", `${number(1)}<c r="D2"><v>2</v></c>`), /damaged/],
  ["broken XML", workbook([row(HEAD), "<row><c>"]), /damaged/],
])("%s is an error", async (_name, bytes, message) => {
  expect((await readPayouts(bytes)).errors).toMatchObject([{ message: expect.stringMatching(message) }]);
});

test.each([
  [62001234567, 3],
  [62000000000, 0],
])("the account %i in style %i has all its digits", async (account, style) => {
  expect(await readPayouts(one(number(account, style), number(1000000, 3)))).toMatchObject({
    errors: [],
    rows: [{ value: { accountNumber: String(account), amount: 100000000 } }],
  });
});

test.each([
  [2 ** 30, /150 MB/],
  [10, /damaged/],
])("a part that claims %i bytes is not unpacked", async (size, message) => {
  const bytes = one("62000000001", "1");
  bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
  expect((await readPayouts(bytes)).errors[0].message).toMatch(message);
});

test.each([
  ["", 46085.99],
  ['<workbookPr date1904="1"/>', 44623],
])("a date cell is the same day in either date system (%#)", async (properties, serial) => {
  const bytes = workbook([row(["Date", "Details", "Amount"]), row([number(serial, 1), "Fee", number(-5)])], properties);
  expect((await readStatement(bytes)).rows[0].value).toMatchObject({ date: "2026-03-04", amount: -500 });
});
