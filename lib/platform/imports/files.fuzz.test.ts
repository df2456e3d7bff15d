import fc from "fast-check";
import { expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { readCsv, writeCsv } from "@/lib/base/files/csv";
import { textOf } from "@/lib/base/files/text";
import { toQuantity } from "@/lib/base/money/format";
import { MAX_AMOUNT } from "@/lib/base/money/parse";
import { readStatement } from "@/lib/books/statements/files/read";
import { readPayouts } from "@/lib/movements/batches/files/payouts";
import { readRefunds } from "@/lib/movements/batches/files/refunds";
import { byteChanges, changeBytes } from "@/test/fuzz/awkward";
import { damagedFiles, TABLES } from "@/test/fuzz/files";
import { runs } from "@/test/fuzz/runs";
import { partsOf, sheetOf, textRow, zipOf } from "@/test/workbook";
import { cleanText } from "./text";

const READERS = { payouts: readPayouts, refunds: readRefunds, statement: readStatement };
const values = ({ rows }) => rows.map(({ value }) => value);

test.each(Object.keys(READERS))("a damaged file of %s gives rows or says why not", async (kind) => {
  const property = fc.asyncProperty(damagedFiles(kind), async (make) => {
    const { rows, errors, warnings } = await READERS[kind](await make());
    expect(rows.length + errors.length + warnings.length).toBeGreaterThan(0);
    for (const { message } of errors) expect(message).toMatch(/^.{10,400}\.$/s);
    for (const { row, value } of rows) {
      expect(Number.isInteger(row) && row > 0).toBe(true);
      if (value) expect(Number.isSafeInteger(value.amount)).toBe(true);
      else expect(errors.map((error) => error.row)).toContain(row);
    }
  });
  await fc.assert(property, runs(800));
});

test("a workbook with damaged bytes is refused, or gives exactly what it held", async () => {
  const bytes = await zipOf(partsOf(sheetOf(TABLES.payouts.map(textRow).join(""))));
  const held = values(await readPayouts(bytes));
  const property = fc.asyncProperty(byteChanges, async (changes) => {
    const reading = await readPayouts(changeBytes(bytes, changes));
    if (reading.errors.length === 0) expect(values(reading)).toEqual(held);
  });
  await fc.assert(property, runs(500));
});

const words = fc
  .string({ unit: fc.oneof(fc.constantFrom(..."ab &<>\"',;é"), fc.constantFrom("ж", "😀", "&amp;")), maxLength: 3 })
  .map((text) => `S${text}x`);

const payouts = fc.array(
  fc.record({
    name: words.map(cleanText),
    bank: fc.constant("fnb"),
    accountNumber: fc.stringMatching(/^\d{11}$/),
    amount: fc.integer({ min: 1, max: MAX_AMOUNT }),
    reference: words.map(cleanText),
  }),
  { minLength: 1, maxLength: 6 },
);

const tableOf = (list, money) => [
  TABLES.payouts[0],
  ...list.map((each) => [each.name, each.bank, each.accountNumber, money(each.amount), each.reference]),
];

test("payouts come back whole from a workbook that another library wrote", async () => {
  const property = fc.asyncProperty(payouts, async (list) => {
    const bytes = await writeExcelFile(tableOf(list, (cents) => cents / 100)).toBuffer();
    expect(values(await readPayouts(bytes))).toEqual(list);
  });
  await fc.assert(property, runs(60));
});

test("a workbook reads the same wherever its stream is cut into pieces", async () => {
  const property = fc.asyncProperty(payouts, fc.noBias(fc.nat(900)), fc.boolean(), async (list, shift, wide) => {
    const rows = tableOf(list, toQuantity).map(textRow).join("").replaceAll("<row>", '<row note="a>b">');
    // zlib gives 16 KiB at a time.
    const xml = sheetOf(" ".repeat(16_384 - shift) + rows);
    const bytes = await zipOf(partsOf(wide ? Buffer.from(`\ufeff${xml}`, "utf16le") : xml));
    expect(values(await readPayouts(bytes))).toEqual(list);
  });
  await fc.assert(property, runs(200));
});

test("one spoilt cell is reported or read, and never costs a payout its row", async () => {
  const property = fc.asyncProperty(payouts, fc.nat(), fc.nat(4), fc.string(), async (list, at, column, text) => {
    const table = tableOf(list, toQuantity);
    const spoilt = 1 + (at % list.length);
    table[spoilt][column] = text;
    const { rows } = await readPayouts(writeCsv(table));
    expect(rows.map(({ row }) => row)).toEqual(list.map((_, index) => index + 2));
    for (const [index, { value }] of rows.entries()) if (index + 1 !== spoilt) expect(value).toEqual(list[index]);
  });
  await fc.assert(property, runs(500));
});

test("a statement's lines come back whole from OFX", async () => {
  const line = fc.record({
    date: fc.nat(9000).map((days) => new Date(Date.UTC(2005, 0, days)).toISOString().slice(0, 10)),
    amount: fc.integer({ min: -1e13, max: 1e13 }),
    description: fc.tuple(words, fc.constantFrom(1, 400)).map(([text, count]) => cleanText(text.repeat(count))),
  });
  const property = fc.asyncProperty(fc.array(line, { minLength: 1 }), fc.boolean(), async (lines, verbatim) => {
    lines.sort((a, b) => a.date.localeCompare(b.date));
    const write = (text) =>
      verbatim ? `<![CDATA[${text}]]>` : text.replace(/[^\w ]/gu, (sign) => `&#${sign.codePointAt(0)};`);
    const transactions = lines.map(
      ({ date, amount, description }) =>
        `<STMTTRN><DTPOSTED>${date.replaceAll("-", "")}<TRNAMT>${toQuantity(amount)}<MEMO>${write(description)}</STMTTRN>`,
    );
    expect(values(await readStatement(`<OFX>${transactions.join("\n")}</OFX>`))).toMatchObject(lines);
  });
  await fc.assert(property, runs(200));
});

test("CSV that Paydesk writes, it reads", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1 ,;|"\né😀') }).map((text) => `a${text}a`);
  const property = fc.property(fc.array(fc.tuple(cell, cell, cell), { minLength: 1 }), (rows) => {
    const csv = readCsv(Buffer.from(`sep=,\n${writeCsv(rows)}`));
    expect(csv.rows.map(({ cells }) => cells)).toEqual(rows);
  });
  fc.assert(property, runs(500));
});

test("any declared separator gives rows or a refusal", () => {
  const property = fc.property(fc.string({ minLength: 1, maxLength: 1, unit: "binary-ascii" }), (separator) => {
    const csv = readCsv(Buffer.from(`sep=${separator}\na${separator}"b"\n`));
    expect(csv.error ?? csv.rows).not.toHaveLength(0);
  });
  fc.assert(property, runs(500));
});

test("text is the same in UTF-8 and UTF-16, and with any line end", () => {
  const ENCODERS = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(text, "utf16le"),
    (text) => Buffer.from(text, "utf16le").swap16(),
  ];
  const line = fc.string({ unit: "grapheme" }).map((text) => `a${text.replace(/[\r\n]/g, "")}`);
  const ending = fc.constantFrom("\n", "\r\n", "\r");
  const property = fc.property(fc.array(line), ending, fc.nat(2), fc.nat(30), (lines, end, encoder, shift) => {
    const all = ["a".repeat(8192 - shift), ...lines];
    expect(textOf(ENCODERS[encoder](`\ufeff${all.join(end)}`))).toBe(all.join("\n"));
  });
  fc.assert(property, runs(300));
});
