import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toQuantity } from "@/lib/base/money/format";
import { byteChanges, changeBytes, changeText, textChanges } from "@/test/fuzz/awkward";
import { runs } from "@/test/fuzz/runs";
import { readStatement } from "../read";

const linesOf = ({ rows }) => rows.map(({ value }) => value && [value.date, value.amount, value.description]);
const firstError = async (text) => (await readStatement(text)).errors[0]?.message;

describe("OFX", () => {
  const ofx = (currency, ...entries) =>
    `<OFX><STMTRS>${currency}\n${entries.map((tags) => `<STMTTRN><DTPOSTED>20260504<MEMO>Sample${tags}</STMTTRN>\n`).join("")}</OFX>`;

  test.each(["-00000000000731.2000", "-0000731,200", "- 731.2"])("%s is an amount", async (amount) => {
    const read = await readStatement(ofx("<CURDEF>ZAR", `<TRNAMT>${amount}`));
    expect(read).toMatchObject({ recognised: "OFX", errors: [], warnings: [], rows: [{ value: { amount: -731_20 } }] });
  });

  test("a line in another currency is an error, and one that was converted is not", async () => {
    const [foreign, converted] = ["CURRENCY", "ORIGCURRENCY"].map((tag) => `<TRNAMT>-5<${tag}><CURSYM>EUR</${tag}>`);
    const read = await readStatement(ofx("<CURDEF>ZAR", converted, foreign, foreign.replace("EUR", "ZAR")));
    expect(read.rows.map(({ value }) => value?.amount)).toEqual([-5_00, undefined, -5_00]);
    expect(read.errors).toMatchObject([{ row: 3, message: expect.stringContaining('"EUR"') }]);
  });

  test.each(["<CURDEF>", "<CURDEF></CURDEF>", "<CURDEF/>"])("%s is read as rand, and said so", async (currency) => {
    const read = await readStatement(ofx(currency, "<TRNAMT>5"));
    expect(read).toMatchObject({ errors: [], warnings: [expect.stringContaining("read as rand")] });
  });
});

const MT940 = `{1:F01SAMPZAJJAXXX0000000000}{2:I940SAMPZAJJXXXXN}{4:
:20:FIRST
:25:62000000020
:28C:7/1
:60F:D251230ZAR100,
:61:2512310102CR900,5NTRFINV-77//B1
:86:CREDIT FROM A SAMPLE CUSTOMER WHOSE NAME FILLS THE LINE, STL-2026
0102-9 AT
:12:30
:61:260102RCR0,50NMSCNONREF
TAKEN BACK
:62M:C260102ZAR800,00
-}{5:{CHK:0}}
{1:F01SAMPZAJJAXXX0000000000}{2:I940SAMPZAJJXXXXN}{4:
:20:SECOND
:25:62000000020
:28C:7/2
:60M:C260102ZAR800,00
:61:2601051231D000000000040,25NCHGFEE-1
:61:260105RD10,00NMSCNONREF
:86:166?00RETURNED?20PO-
12
:62F:C260105ZAR769,75
:64:C260105ZAR1,00
:86:ABOUT THE STATEMENT
-}
`;

describe("MT940", () => {
  test.each([MT940, MT940.replaceAll("\n", "\r\n"), MT940.replace(/^\{1.*\n/gm, "").replace(/^-\}.*/gm, "-")])(
    "gives the posting day, the direction and the whole narrative (%#)",
    async (text) => {
      const read = await readStatement(text);
      expect(read).toMatchObject({ recognised: "MT940", errors: [], warnings: [], opening: -100_00, closing: 769_75 });
      expect(linesOf(read)).toEqual([
        ["2026-01-02", 900_50, "CREDIT FROM A SAMPLE CUSTOMER WHOSE NAME FILLS THE LINE, STL-20260102-9 AT :12:30"],
        ["2026-01-02", -50, "TAKEN BACK"],
        ["2025-12-31", -40_25, "FEE-1"],
        ["2026-01-05", 10_00, "RETURNED PO-12"],
      ]);
      expect(read.rows[0].value).toMatchObject({ reference: "INV-77", bankId: "B1" });
    },
  );

  test.each([
    ["900,5N", "901,5N", /row 12 is R\s800.00, but .* R\s801.00/],
    [":60M:C260102ZAR800", ":60M:C260102ZAR700", /row 18 is R\s700.00/],
    [":64:", ":90D:2ZAR40,25\n:64:", /count of debits is 2, but it has 1/],
    [":64:", ":90C:1ZAR11,\n:64:", /total says R\s11.00/],
    ["20\n:28C:7/2", "30\n:28C:7/2", /several accounts/],
    ["ZAR100,", "USD100,", /"USD", not rand/],
    [/:62F.*/s, "", /cut short/],
    [/:60M.*/s, "", /cut short/],
    [":28C:7/1", ":34F:ZAR0,", /MT942/],
    ["260105RD", "260105X", /line 20 is not a date, C or D/],
    ["260105RD", "260230RD", /not a date/],
  ])("with %s changed to %j is not imported", async (from, to, message) => {
    expect(await firstError(MT940.replace(from, to))).toMatch(message);
  });
});

const money = (cents) =>
  `<Amt Ccy="ZAR">${toQuantity(Math.abs(cents))}</Amt><CdtDbtInd>${cents < 0 ? "DBIT" : "CRDT"}</CdtDbtInd>`;
const balance = (type, day, cents) =>
  `<Bal><Tp><CdOrPrtry><Cd>${type}</Cd></CdOrPrtry></Tp>${money(cents)}<Dt><Dt>${day}</Dt></Dt></Bal>\n`;
const entry = (day, cents, more = "", status = "BOOK") =>
  `<Ntry>${money(cents)}<Sts>${status}</Sts><BookgDt><Dt>${day}</Dt></BookgDt><ValDt><Dt>2026-01-01</Dt></ValDt>${more}</Ntry>\n`;
const statement = (...parts) =>
  `<Stmt><Acct><Id><Othr><Id>62000000020</Id></Othr></Id></Acct>\n${parts.join("")}</Stmt>`;
const camt = (...statements) =>
  `<?xml version="1.0"?>\n<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt>\n${statements.join("")}</BkToCstmrStmt></Document>\n`;
const details = (...each) => `<NtryDtls>${each.map((detail) => `<TxDtls>${detail}</TxDtls>`).join("")}</NtryDtls>`;
const PARTIES = "<RltdPties><Dbtr><Nm>Karoo</Nm></Dbtr><Cdtr><Nm>Mill &amp; Co</Nm></Cdtr></RltdPties>";

// The later day comes first.
const CAMT = camt(
  statement(
    balance("PRCD", "2026-05-04", -20_00),
    balance("CLBD", "2026-05-05", 10_00),
    entry("2026-05-05+02:00", 30_00, `<RvslInd>true</RvslInd>${details(PARTIES)}`),
    entry("2026-05-05", -99_00, "", "PDNG"),
  ),
  statement(
    balance("OPBD", "2026-05-04", 100_00),
    balance("CLBD", "2026-05-04", -20_00),
    balance("CLAV", "2026-05-04", 1),
    "<TxsSummry><TtlNtries><NbOfNtries>2</NbOfNtries><Sum>120</Sum></TtlNtries></TxsSummry>\n",
    entry("2026-05-04", -30_00, details(`${PARTIES}<RmtInf><Ustrd>PO-1</Ustrd><Ustrd>flour</Ustrd></RmtInf>`)),
    entry("2026-05-04", -90_00, `${details(money(-40_00), money(-50_00))}<AddtlNtryInf>WAGES</AddtlNtryInf>`),
  ),
);

describe("CAMT.053", () => {
  test.each([
    CAMT,
    CAMT.replace(/<(\/?)(?=[A-Z])/g, "<$1ns2:").replace("xmlns", "xmlns:ns2"),
    CAMT.replace(/<Sts>(\w+)/g, "<Sts><Cd>$1</Cd>").replace(/<Nm>.*?<\/Nm>/g, "<Pty>$&</Pty>"),
    CAMT.replaceAll("<BookgDt><Dt>2026-05-04</Dt>", "<BookgDt><DtTm>2026-05-03T22:30:00Z</DtTm>"),
    Buffer.from(`\ufeff${CAMT.replaceAll("><", ">\r\n  <")}`, "utf16le"),
  ])("gives each posted entry once, and says what it left out (%#)", async (source) => {
    const read = await readStatement(source);
    expect(read).toMatchObject({ recognised: "CAMT.053", errors: [], opening: 100_00, closing: 10_00 });
    expect(read.warnings).toEqual([expect.stringContaining("1 pending line")]);
    expect(linesOf(read)).toEqual([
      ["2026-05-04", -30_00, "Mill & Co PO-1 flour"],
      ["2026-05-04", -90_00, "WAGES Batch"],
      ["2026-05-05", 30_00, "Reversal Mill & Co"],
    ]);
  });

  test.each([
    ["PDNG", "BOOK", /closing balance is R\s10.00/],
    [">100.00", ">101.00", /row 10 is /],
    ["<NbOfNtries>2", "<NbOfNtries>3", /count of lines is 3/],
    ["<Sum>120", "<Sum>121", /total says/],
    ["</Sum>", "</Sum><TtlNetNtry><Amt>120</Amt><CdtDbtInd>CRDT</CdtDbtInd></TtlNetNtry>", /total says/],
    ['"ZAR">90', '"USD">90', /This line is in "USD"/],
    ['"ZAR">100', '"USD">100', /It is in "USD"/],
    ["90.00</Amt><CdtDbtInd>DBIT", "90.00</Amt><CdtDbtInd>", /neither CRDT nor DBIT/],
    ["62000000020", "62000000030", /several accounts/],
    ["</Document>", "", /cut short/],
    [/BkToCstmrStmt/g, "BkToCstmrAcctRpt", /CAMT.052/],
  ])("with %s changed to %j is not imported", async (from, to, message) => {
    expect(await firstError(CAMT.replace(from, to))).toMatch(message);
  });

  test("a gap can be accepted", async () => {
    const read = await readStatement(CAMT.replace(">100.00", ">101.00"), { acceptGap: true });
    expect(read).toMatchObject({ errors: [], gap: { row: 10, difference: -1_00 } });
  });
});

test("any lines come back whole from MT940 and CAMT.053", async () => {
  const day = fc.nat(9000).map((days) => new Date(Date.UTC(2005, 0, days)).toISOString().slice(0, 10));
  const line = fc.tuple(day, fc.integer({ min: -1e11, max: 1e11 }), fc.stringMatching(/^[A-Z][A-Z0-9/.]{0,150}$/));
  const property = fc.asyncProperty(fc.array(line, { minLength: 1 }), async (lines) => {
    lines.sort(([a], [b]) => a.localeCompare(b));
    const sum = lines.reduce((total, [, cents]) => total + cents, 0);
    const swift = (cents, between = "") =>
      `${cents < 0 ? "D" : "C"}${between}${toQuantity(Math.abs(cents)).replace(".", ",")}`;
    const fields = lines.map(
      ([on, cents, text]) =>
        `:61:${on.slice(2).replaceAll("-", "")}${swift(cents)}NTRF\n:86:${text.match(/.{1,65}/g).join("\n")}\n`,
    );
    const entries = lines.map(([on, cents, text]) => entry(on, cents, `<AddtlNtryInf>${text}</AddtlNtryInf>`));
    for (const text of [
      `:20:1\n:25:1\n:60F:C040101ZAR0,\n${fields.join("")}:62F:${swift(sum, "300101ZAR")}\n`,
      camt(statement(balance("OPBD", "2004-01-01", 0), balance("CLBD", "2030-01-01", sum), ...entries)),
    ]) {
      const read = await readStatement(text);
      expect([read.errors, linesOf(read)]).toEqual([[], lines]);
    }
  });
  await fc.assert(property, runs(100));
});

test.each(Object.entries({ MT940, CAMT }))("damaged %s adds up, or says why not", async (_, text) => {
  const damaged = fc.oneof(
    textChanges.map((changes) => changeText(text, changes)),
    byteChanges.map((changes) => changeBytes(Buffer.from(text), changes)),
  );
  const property = fc.asyncProperty(damaged, async (source) => {
    const { rows, errors, opening, closing } = await readStatement(source);
    for (const { message } of errors) expect(message).toMatch(/^.{10,400}\.$/s);
    if (errors.length > 0 || opening === null || closing === null) return;
    expect(rows.reduce((total, { value }) => total + value.amount, opening)).toBe(closing);
  });
  await fc.assert(property, runs(400));
});
