import type { RowError, SheetRow } from "@/lib/base/types/imports";
import { looksLikeAmount } from "@/lib/platform/imports/amounts";
import { looksLikeDate } from "@/lib/platform/imports/dates";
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

const CUT = "The file seems cut short: it has an OPEN balance and no CLOSE. Download it again.";

/** Some exports pad the date to nine digits. */
const dateIn = (row: SheetRow, index: number) => cellOf(row, index).replace(/^0(?=\d{8}$)/, "");

/**
 * No headings and no running balance. A line is `HIST, date, mark, amount, kind, reference`. The third column of
 * the other rows says what they are: BRANCH, ACC-NO, OPEN or CLOSE.
 */
export const standardBank: BankLayout = {
  name: "Standard Bank",
  translate(sheet) {
    const start = firstColumn(sheet, startOf);
    if (start === undefined) return;
    const [date, amount] = [start + 1, start + 3];
    const labelOf = (row: SheetRow) => (/^hist$/i.test(cellOf(row, start)) ? "" : cellOf(row, start + 2).toUpperCase());

    const rows = sheet.rows.flatMap((from): BankRow | [] => {
      const label = labelOf(from);
      if (label === "OPEN" || label === "CLOSE")
        return balanceRow(from, label === "OPEN" ? "Opening" : "Closing", amount);
      const type = cellOf(from, start).toUpperCase();
      if (label === "BRANCH" || label === "ACC-NO" || (type !== "HIST" && !looksLikeAmount(cellOf(from, amount))))
        return [];
      const description = joined(cellOf(from, start + 4), cellOf(from, start + 5));
      const fields = { date: dateIn(from, date), description, amount: unlessZero(from, amount), balance: "" };
      // PROV is assumed to mark a provisional line.
      return { from, fields: type === "PROV" ? { ...fields, marker: "Pending" } : fields };
    });
    const errors: RowError[] = secondAccount(
      sheet.rows.filter((row) => labelOf(row) === "ACC-NO"),
      start + 1,
    );
    const lastBalance = sheet.rows.map(labelOf).findLast((label) => label === "OPEN" || label === "CLOSE");
    if (lastBalance === "OPEN") errors.push({ row: null, column: null, message: CUT });
    return { rows, errors };
  },
};

function startOf(row: SheetRow): number {
  const account = row.cells.findIndex((cell) => /^acc-no$/i.test(cell));
  if (account >= 2 && /^0+([.,]0+)?$/.test(cellOf(row, account + 1).replace(/^\+/, ""))) return account - 2;
  const index = row.cells.findIndex((cell) => /^hist$/i.test(cell));
  return index >= 0 && looksLikeDate(dateIn(row, index + 1)) && looksLikeAmount(cellOf(row, index + 3)) ? index : -1;
}
