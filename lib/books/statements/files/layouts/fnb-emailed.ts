import type { RowError, SheetRow } from "@/lib/base/types/imports";
import { dateColumn } from "@/lib/platform/imports/dates";
import { keyOf } from "@/lib/platform/imports/text";
import {
  type BankLayout,
  type BankRow,
  balanceRow,
  cellOf,
  firstColumn,
  joined,
  secondAccount,
  unlessZero,
} from "./parts";

const HEADINGS = "number date description1 description2 description3 amount balance";
const NO_PERIOD =
  "The lines' dates have no year, and the row with the statement's From Date and To Date is missing. Download it again.";
/** How far outside its statement's period a line may be dated. */
const SLACK = 62 * 86_400_000;

const typeIn = (cell: string) => Number(cell.replace(",", "."));
const dayIn = dateColumn([], {});

/** FNB puts single quotation marks around text, and a spreadsheet may drop the first. */
const textOf = (row: SheetRow, index: number) => cellOf(row, index).replace(/^'|'$/g, "").trim();

/**
 * Each row begins with its type, and each type has a row of headings. Type 2 is the account, 3 the period with its
 * opening and closing balances, and 5 a line. Accrued Charges are debited later, in a line of their own.
 */
export const fnbEmailed: BankLayout = {
  name: "FNB emailed statement",
  translate(sheet) {
    const start = firstColumn(sheet, startOf);
    if (start === undefined) return;
    const rows: BankRow[] = [];
    const errors: RowError[] = secondAccount(
      sheet.rows.filter((row) => typeIn(cellOf(row, start)) === 2),
      start + 1,
    );
    let period: SheetRow | undefined;
    let dayOf: ((text: string) => string) | undefined;
    const close = () => period && rows.push(balanceRow(period, "Closing", start + 5));

    for (const from of sheet.rows) {
      const type = typeIn(cellOf(from, start));
      if (type === 3 && /\d/.test(cellOf(from, start + 4))) {
        close();
        period = from;
        dayOf = yearGiver(textOf(from, start + 2), textOf(from, start + 3));
        rows.push(balanceRow(from, "Opening", start + 4));
      } else if (type === 5 && startOf(from) < 0) {
        const date = textOf(from, start + 2);
        if (!dayOf && isYearless(date)) return { rows: [], errors: [{ row: null, column: null, message: NO_PERIOD }] };
        const description = joined(...[3, 4, 5].map((index) => textOf(from, start + index)));
        const money = { amount: unlessZero(from, start + 6), balance: start + 7 };
        rows.push({ from, fields: { date: dayOf?.(date) ?? date, description, ...money } });
      }
    }
    close();
    return { rows, errors };
  },
};

/** The column of the rows' types, if this is the row of headings of type 5. */
function startOf({ cells }: SheetRow): number {
  const index = cells.findIndex((cell) => typeIn(cell) === 5);
  return index >= 0 &&
    cells
      .slice(index + 1, index + 8)
      .map(keyOf)
      .join(" ") === HEADINGS
    ? index
    : -1;
}

function isYearless(text: string): boolean {
  return /^\d\d?[ -]?[a-z]{3,9}$/i.test(text);
}

/** Gives `28 Dec` the year that puts it in the period or nearest to it. Where two do, the lines' order decides. */
function yearGiver(fromDate: string, toDate: string): ((text: string) => string) | undefined {
  const [from, to] = [timeOf(fromDate), timeOf(toDate)];
  if (Number.isNaN(from + to)) return;
  const distance = (time: number) => Math.max(from - time, time - to, 0);
  let latest = from;
  return (text) => {
    if (!isYearless(text)) return text;
    const year = new Date(latest).getUTCFullYear();
    const [time] = [year - 1, year, year + 1]
      .map((each) => timeOf(`${text} ${each}`))
      .filter((each) => distance(each) <= SLACK)
      .sort((a, b) => distance(a) - distance(b) || Number(a < latest - SLACK) - Number(b < latest - SLACK));
    if (time === undefined) return text;
    latest = time;
    return new Date(time).toISOString().slice(0, 10);
  };
}

function timeOf(text: string): number {
  const day = dayIn(text);
  return "value" in day ? Date.parse(day.value) : Number.NaN;
}
