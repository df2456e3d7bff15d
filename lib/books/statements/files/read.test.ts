import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { now } from "@/lib/base/clock";
import { runs } from "@/test/fuzz/runs";
import { bundled } from "@/test/programs";
import { readStatement } from "./read";

const file = (headings, ...rows) =>
  `Date;Details;${headings}\n${rows.map((row) => `2026-03-04;Sample;${row}\n`).join("")}`;
const dated = (...dates) => `Date;Details;Amount\n${dates.map((date) => `${date};Sample;1\n`).join("")}`;

test.each([
  ["Amount", "1 000,50", "-R20,00"],
  ["Amount", "1,000.50", "(20.00)"],
  ["Amount", "+1000.5", "20.00-"],
  ["Amount", "1000.50 Cr", "20.00Dr"],
  ["Amount;Dr/Cr", "1000.50;C", "20;D"],
  ["Amount;Type", "1000.50;Deposit", "-20;Fee"],
  ["Debit;Credit", "0.00;1000.50", "20;-"],
  ["Money out;Money in;Fee", ";1000.50;", ";;-20"],
])("direction is read from %s: %s and %s", async (...rows) => {
  expect(await readStatement(file(...rows))).toMatchObject({
    errors: [],
    rows: [{ value: { amount: 100050 } }, { value: { amount: -2000 } }],
  });
});

test.each([
  [file("Amount", "5 Cr", "5"), /marked Dr or Cr/],
  [file("Amount;Dr/Cr", "-5;Cr"), /disagrees/],
  [file("Debit;Credit", "5;5"), /both/],
  [file("Debit;Credit", "5;", "-5;"), /in or out/],
  [file("Amount;Balance", "5;100", "7;93"), /opposite way/],
  [`${file("Debit;Credit", "5;", ";7")}Totals;;6;7\n`, /add up/],
  [dated("03/04/2026"), /could be 2026-04-03 or 2026-03-04/],
  [dated("03/04/2026", "13/04/2026", "04/13/2026"), /ambiguous/],
  [dated("2026-02-30"), /not a date/],
  [dated("46328"), /Format the column as dates/],
])("doubtful statement %# is an error", async (text, message) => {
  expect((await readStatement(text)).errors).toMatchObject([{ message: expect.stringMatching(message) }]);
});

test.each(["20260304", "2026/3/4 23:59", "4 Mrt 2026", "04-MAR-26", "Wed, March 4th, 2026", "2026-03-03T22:30:00Z"])(
  "%s is 4 March",
  async (date) => {
    expect((await readStatement(dated(date))).rows[0].value.date).toBe("2026-03-04");
  },
);

test("the order of day and month comes from another row, or from a person", async () => {
  const first = async (...args) => (await readStatement(...args)).rows[0].value.date;
  expect(await first(dated("03/04/2026", "13/04/2026"))).toBe("2026-04-03");
  expect(await first(dated("03/04/2026", "04/13/2026"))).toBe("2026-03-04");
  expect(await first(dated("03/04/2026"), { dateOrder: "dmy" })).toBe("2026-04-03");
});

test("a date is read rightly or not at all, in any order of its parts", async () => {
  const day = fc.nat(1000).map((ago) => new Date(now().getTime() - ago * 86_400_000).toISOString().slice(0, 10));
  const spelling = fc.constantFrom("$4/$3/$1$2", "$3/$4/$1$2", "$4.$3.$2", "$3-$4-$2", "$2/$3/$4");
  const property = fc.asyncProperty(fc.array(day, { minLength: 1, maxLength: 5 }), spelling, async (days, form) => {
    const { rows } = await readStatement(dated(...days.map((each) => each.replace(/(..)(..)-(..)-(..)/, form))));
    expect(rows).toHaveLength(days.length);
    for (const { row, value } of rows) expect([undefined, days[row - 2]]).toContain(value?.date);
  });
  await fc.assert(property, runs(500));
});

test("balance lines are checked and left out, twins both stay, and the oldest line comes first", async () => {
  const text = (closing) => `Date,Description,Amount,Balance,Transaction ID
,Closing balance,,${closing}
2026-03-05,TOTAL,-5.00,100.00,c
2026-03-05,TOTAL,-5.00,105.00,b
2026-03-04,Sample,10.00,110.00,a
2026-03-01,Balance brought forward,,100.00
`;
  expect(await readStatement(text("100.00"))).toMatchObject({
    errors: [],
    warnings: [],
    opening: 10000,
    closing: 10000,
    rows: [{ row: 5, value: { bankId: "a", balance: 11000 } }, { row: 4 }, { row: 3 }],
  });
  expect((await readStatement(text("90.00"))).errors).toMatchObject([{ row: 2 }]);
});

test("balances that part are an error at the first such line, until a person accepts the gap", async () => {
  const text = file("Amount;Balance", "5;100", "-1;", "-2;97", "4;111", "4;120");
  const gap = { row: 5, difference: 1000, message: expect.stringMatching(/row 5.*1 more place\./) };
  expect(await readStatement(text)).toMatchObject({ gap, errors: [{ row: 5, message: gap.message }], warnings: [] });
  const accepted = await readStatement(text, { acceptGap: true });
  expect(accepted).toMatchObject({ gap, errors: [], warnings: [gap.message] });
  expect(accepted.rows.filter(({ value }) => value)).toHaveLength(5);
  expect(await readStatement(file("Amount;Balance", "5;100", "7;93"), { acceptGap: true })).toMatchObject({
    gap: null,
    errors: [{ row: 3 }],
  });
});

test.each([
  ["on top of the amount", "Amount;Fee;Balance", ["50;;100", "-20;-2;78"], [5000, -2000, -200]],
  ["written with no minus", "Amount;Fees;Balance", ["50;;100", "-20;2;78"], [5000, -2000, -200]],
  ["already in the amount", "Amount;Fee;Balance", ["50;;100", "-22;-2;78", ";-3;75"], [5000, -2200, -300]],
  ["refunded", "Debit;Credit;Fee;Balance", [";50;;100", ";;2;102", ";;-3;99"], [5000, 200, -300]],
  ["refunded, and no fee is charged", "Debit;Credit;Fee;Balance", [";50;;100", ";;2;102"], [5000, 200]],
  ["beside two columns, with no balance", "Debit;Credit;Fee", ["-19;;1"], [-1900, -100]],
])("the balance shows a fee to be %s", async (_, headings, rows, amounts) => {
  const statement = await readStatement(file(headings, ...rows));
  expect(statement).toMatchObject({ errors: [], warnings: [] });
  expect(statement.rows.map(({ value }) => value.amount)).toEqual(amounts);
});

test("a fee that no balance confirms is said to be assumed, and one of doubtful sign is an error", async () => {
  expect(await readStatement(file("Amount;Fee", "-20;-2"))).toMatchObject({
    rows: [{ value: { amount: -2000 } }, { value: { amount: -200, feeOf: true } }],
    warnings: [expect.stringMatching(/fee in row 2/)],
  });
  expect((await readStatement(file("Debit;Credit;Fee", ";;-2", ";;2"))).errors).toMatchObject([{ row: 3 }]);
});

test("a pending row is left out and said so, also with columns chosen by hand, and a total may count it", async () => {
  const text = `${file("Amount;Status", "-5;Posted", "-7;PENDING")}Total;;-12\n`;
  for (const mapping of [undefined, { date: 0, description: 1, amount: 2 }]) {
    expect(await readStatement(text, { mapping })).toMatchObject({
      errors: [],
      rows: [{ row: 2 }],
      warnings: [expect.stringMatching(/1 pending row was left out: row 3/)],
    });
  }
});

test("a line has its posting day, wherever a file has two dates", async () => {
  const { rows } = await readStatement("Date,Posted date,Details,Amount\n2026-05-30,2026-06-02,Sample,-5\n");
  expect(rows[0].value).toMatchObject({ date: "2026-06-02", formerly: { date: "2026-05-30", amount: -500 } });
});

test("a lost amount is no notice: the balance shows it", async () => {
  expect((await readStatement(file("Amount;Balance", "5;100", ";93"))).gap).toMatchObject({ row: 3, difference: -700 });
  for (const text of [file("Amount;Balance", ";100", "5;105"), file("Amount;Balance", ";", "5;")])
    expect((await readStatement(text)).errors).toMatchObject([{ row: 2 }]);
});

test("a declined row is no line, even with an amount", async () => {
  expect((await readStatement(file("Amount;Status", "-5;Declined", "-7;Posted"))).rows).toMatchObject([{ row: 3 }]);
});

test("balances above the headings are checked too", async () => {
  const text = `Opening balance;10,00;Closing balance;16,00\n${file("Amount", "5")}`;
  expect(await readStatement(text)).toMatchObject({ opening: 1000, gap: { row: 1, difference: 100 } });
});

test("days that run backwards may run forwards within themselves", async () => {
  const text =
    "Date,Details,Amount,Balance\n2026-03-05,c,4,17\n2026-03-05,d,8,25\n2026-03-04,a,1,11\n2026-03-04,b,2,13\n";
  const { rows, errors } = await readStatement(text);
  expect([errors, rows.map(({ value }) => value.description).join("")]).toEqual([[], "abcd"]);
});

const OFX = `<OFX><STMTRS><CURDEF>ZAR
<BANKTRANLIST>
<STMTTRN><TRNTYPE>DEBIT
<DTPOSTED>20260304120000[+2:SAST]
<TRNAMT>-12.500
<FITID>a1
<NAME>Sample &amp; Co
</STMTTRN></BANKTRANLIST><LEDGERBAL><BALAMT>7,50
</LEDGERBAL></STMTRS></OFX>`;

test.each([`OFXHEADER:100\n${OFX}`, `<?xml version="1.0"?>\n${OFX.replace(/<(\w+)>([^<\n]+)\n/g, "<$1>$2</$1>\n")}`])(
  "OFX is read, unless it is cut or not in rand (%#)",
  async (text) => {
    expect(await readStatement(text)).toMatchObject({
      errors: [],
      closing: 750,
      rows: [{ row: 4, value: { date: "2026-03-04", amount: -1250, description: "Sample & Co", bankId: "a1" } }],
    });
    expect((await readStatement(text.slice(0, -20))).errors[0].message).toMatch(/cut short/);
    expect((await readStatement(text.replace("ZAR", "USD"))).errors[0].message).toMatch(/not rand/);
  },
);

test("a long CDATA section in OFX is not lost", async () => {
  const name = "a".repeat(1001);
  const { rows } = await readStatement(OFX.replace("Sample &amp; Co", `<![CDATA[${name}]]>`));
  expect(rows[0].value.description).toBe(name);
});

test("paydesk check prints all of a long statement with no settings, and fails on a missing file", async () => {
  const paydesk = await bundled("cli/main.ts");
  const folder = mkdtempSync(join(tmpdir(), "paydesk-check-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "long.csv"), file("Amount", ...Array(10_000).fill("-1")));
  const check = (name) =>
    execFileSync(process.execPath, [paydesk, "check", "statement", join(folder, name)], {
      env: { PATH: process.env.PATH },
      stdio: "pipe",
    });
  expect(JSON.parse(check("long.csv"))).toEqual({
    rows: Array(10_000).fill({ date: "2026-03-04", quantity: "-1.00", description: "Sample" }),
    errors: [],
  });
  expect(() => check("absent.csv")).toThrow("no such file");

  writeFileSync(join(folder, "gap.csv"), "Statement Enquiry :\n04Mar2026,Sample,1,5\n05Mar2026,Sample,1,9\n");
  const accepted = spawnSync(process.execPath, [
    paydesk,
    "check",
    "statement",
    join(folder, "gap.csv"),
    "--accept-gap",
  ]);
  expect([accepted.status, String(accepted.stderr)]).toEqual([0, expect.stringMatching(/Nedbank\n.*row 3/)]);
});
