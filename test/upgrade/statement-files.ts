// Bank statements, as first downloaded and as downloaded later. `fixtures/ff1c8e1.statements.json` holds the rows that
// ff1c8e1's own import stored for the first ones, in its fixture's database. It then explained the landlord's, the
// chemist's, the fuel and the ride's lines, and matched the packer's by hand to PO-317, whose amount it had with its fee.

/** Posting day and day of the swipe in November 2026, wording, and amount and fee in cents. */
type Row = [posted: number, swiped: number, wording: string, amount: number, fee?: number];

const day = (number: number) => `2026-11-${number}`;
const rand = (cents = 0) => (cents ? (cents / 100).toFixed(2) : "");
const OPENING = 20_000_00;

const EARLY: Row = [16, 16, "Sample Takings", 500_00];
const SHARED: Row[] = [
  [21, 21, "Sample Mill Po-318", -1696_00],
  [23, 20, "Sample Cafe (Card 0001)", -30_00],
  [24, 24, "Sample Dairy Po-319", -1090_50, -2_00],
  [24, 24, "Sample Landlord", -700_00, -6_50],
  [25, 23, "Sample Cafe (Card 0001)", -30_00],
  [25, 23, "Sample Cafe (Card 0001)", -30_00],
  [25, 25, "Sample Packer", -2520_00, -6_50],
];
const PENDING: Row[] = [
  [25, 25, "(Pending) Sample Chemist (Card 0001)", -155_40],
  [25, 25, "(Pending) Sample Hotel (Card 0001)", -400_00],
  [25, 25, "(Pending) Sample Fuel (Card 0001)", -1_00],
];
const SINCE: Row[] = [
  [27, 25, "Sample Chemist Paarl (Card 0001)", -155_40],
  [27, 25, "Sample Cafe (Card 0001)", -30_00],
  [28, 25, "Sample Fuel Paarl (Card 0001)", -612_00],
];

function capitec(opening: number, rows: Row[]): string {
  let balance = opening;
  const lines = rows.map(([posted, swiped, wording, amount, fee = 0], index) => {
    const pending = wording.startsWith("(Pending)");
    if (!pending) balance += amount + fee;
    const money = [Math.max(amount, 0), Math.min(amount, 0), fee, pending ? 0 : balance].map(rand);
    const words = [wording, wording.toUpperCase(), "Other", "Other"];
    return [index + 1, "1000000020", day(posted), `${day(swiped)} 09:30`, ...words, ...money].join();
  });
  return `Nr,Account,Posting Date,Transaction Date,Description,Original Description,Parent Category,Category,Money In,Money Out,Fee,Balance\n${lines.join("\n")}\n`;
}

/** A day and cents for each line that the bank posted, with a fee as a line of its own. */
const postings = (rows: Row[]) =>
  rows.flatMap(([posted, , , amount, fee]) => [amount, ...(fee ? [fee] : [])].map((cents) => [day(posted), cents]));

function mt940(opening: number, rows: Row[]): string {
  const swift = (cents: number) => rand(Math.abs(cents)).replace(".", ",");
  const lines = postings(rows) as [string, number][];
  const closing = lines.reduce((total, [, cents]) => total + cents, opening);
  const fields = lines.map(([on, cents]) => `:61:${on.slice(2).replaceAll("-", "")}D${swift(cents)}NTRF\n:86:DEBIT\n`);
  return `:20:1\n:25:1000000020\n:60F:C261121ZAR${swift(opening)}\n${fields.join("")}:62F:C261128ZAR${swift(closing)}\n`;
}

const BUSINESS = `Account,Date,Description,Reference,Amount,Fees,Balance,
1000000030,29/11/2026,EFT CREDIT,SAMPLE TAKINGS,10000.00,,10000.00
1000000030,30/11/2026,EFT PAYMENT,SAMPLE ROASTER PO-321,-9150.00,-4.00,846.00
1000000030,30/11/2026,MONTHLY CHARGE,,0.00,-60.00,786.00
`;

const discovery = (...rows: [on: number, type: string, wording: string, amount: number][]) =>
  `"Value Date","Value Time","Type","Description","Beneficiary or CardHolder","Amount"\n${rows
    .map(([on, type, wording, amount]) => `${day(on)},10:00:00,"${type}","${wording}","",${rand(amount)}\n`)
    .reverse()
    .join("")}`;

const FIRST_CAPITEC = capitec(OPENING, [EARLY, ...SHARED, ...PENDING]);
const ALL_CAPITEC = postings([EARLY, ...SHARED, ...SINCE]);

/** By account: its two files, and all that the bank posted on their days. */
export const STATEMENT_FILES = {
  Capitec: { first: FIRST_CAPITEC, later: capitec(OPENING + 500_00, [...SHARED, ...SINCE]), posted: ALL_CAPITEC },
  "Capitec, then MT940": {
    first: FIRST_CAPITEC.replace(/po-3/gi, "No-3"),
    later: mt940(OPENING + 500_00, [...SHARED, ...SINCE]),
    posted: ALL_CAPITEC,
  },
  "Capitec Business": {
    first: BUSINESS,
    later: BUSINESS,
    posted: postings([
      [29, 29, "", 10_000_00],
      [30, 30, "", -9150_00, -4_00],
      [30, 30, "", -60_00],
    ]),
  },
  Discovery: {
    first: discovery(
      [22, "EFT", "SAMPLE TAKINGS", 900_00],
      [24, "POS Purchase", "SAMPLE RIDES", -64_00],
      [25, "Pending", "SAMPLE RIDES", -64_00],
      [25, "Pending", "SAMPLE HOTEL", -350_00],
    ),
    later: discovery(
      [24, "POS Purchase", "SAMPLE RIDES", -64_00],
      [27, "POS Purchase", "SAMPLE RIDES PAARL", -64_00],
      [28, "POS Purchase", "SAMPLE RIDES PAARL", -64_00],
      [29, "Pending", "SAMPLE GROCER", -80_00],
    ),
    posted: postings([
      [22, 22, "", 900_00],
      [24, 24, "", -64_00],
      [27, 27, "", -64_00],
      [28, 28, "", -64_00],
    ]),
  },
};
