import fc from "fast-check";
import { partsOf, sheetOf, textCell, zipOf } from "../workbook";
import { byteChanges, changeBytes, changeText, textChanges } from "./awkward";

export const TABLES = {
  payouts: [
    ["Name", "Bank", "Account number", "Amount", "Reference"],
    ["Sample Café", "fnb", "62000000010", "1250.50", "INV-1"],
    ["Sample Mill", "absa", "4050000020", "99.00", "INV-2"],
  ],
  refunds: [
    ["Payment", "Amount", "Reason", "Reference"],
    ["INV-1", "1.50", "duplicate", "R-1"],
    ["INV-2", "2.00", "fraudulent", "R-2"],
  ],
  statement: [
    ["Date", "Description", "Amount", "Balance"],
    ["2026-03-04", "Sample fee", "-85.00", "15.00"],
    ["2026-03-25", "STITCH STL-1", "4250.50", "4265.50"],
  ],
};

const OFX = `OFXHEADER:100
<OFX><STMTRS><CURDEF>ZAR<BANKACCTFROM><ACCTID>1</BANKACCTFROM><BANKTRANLIST>
<STMTTRN><TRNTYPE>DEBIT<DTPOSTED>20260304120000[0:GMT]<TRNAMT>-12.50<FITID>a1<NAME>Sample &amp; Co</STMTTRN>
<STMTTRN><TRNTYPE>CREDIT<DTPOSTED>20260305<TRNAMT>20.00<FITID>a2<MEMO><![CDATA[Sample]]></STMTTRN>
</BANKTRANLIST><LEDGERBAL><BALAMT>7.50</LEDGERBAL></STMTRS></OFX>`;

const csvOf = (table) => table.map((cells) => `${cells.join()}\n`).join("");

function workbookOf(table) {
  const cell = (text) => (/^-?\d+\.\d\d$/.test(text) ? `<c s="0" t="n"><v>${text}</v></c>` : textCell(text));
  const rows = table.map((cells, index) => `<row r="${index + 1}">${cells.map(cell).join("")}</row>`);
  return partsOf(sheetOf(rows.join("")));
}

/** A good file of one kind with a little damage, in any format that the kind comes in. Each is a function that makes it. */
export function damagedFiles(kind: keyof typeof TABLES) {
  const parts = workbookOf(TABLES[kind]);
  const texts = [csvOf(TABLES[kind]), ...(kind === "statement" ? [OFX] : [])];
  const maker = (fields, make) =>
    fc.record(fields).map((how) => Object.assign(() => make(how), { [fc.toStringMethod]: () => fc.stringify(how) }));
  return fc.oneof(
    maker(
      { text: fc.constantFrom(...texts), changes: textChanges, encoding: fc.constantFrom("utf8", "utf16le") },
      (how) => Buffer.from(changeText(how.text, how.changes), how.encoding),
    ),
    maker({ text: fc.constantFrom(...texts), changes: byteChanges }, (how) =>
      changeBytes(Buffer.from(how.text), how.changes),
    ),
    maker({ path: fc.constantFrom("xl/1.xml", "xl/1.xml", ...Object.keys(parts)), changes: textChanges }, (how) =>
      zipOf({ ...parts, [how.path]: changeText(parts[how.path], how.changes) }),
    ),
    maker({ zipped: byteChanges }, async (how) => changeBytes(await zipOf(parts), how.zipped)),
  );
}
