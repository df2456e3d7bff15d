import type { Sheet, SheetRow } from "@/lib/base/types/imports";
import { looksLikeAmount } from "@/lib/platform/imports/amounts";
import { looksLikeDate } from "@/lib/platform/imports/dates";
import { keyOf } from "@/lib/platform/imports/text";
import { balanceNamed } from "../roles";
import { type BankLayout, balanceRow, cellOf, dayFirst, secondAccount, shapeErrors, topOf, unlessZero } from "./parts";

const TITLE = /^(statement ?(enquiry|number)|account ?(number|description)) ?:?$/i;

/** Date, description, amount and balance, with no headings. A download may run over several statements. */
export const nedbank: BankLayout = {
  name: "Nedbank",
  translate(sheet) {
    const enquiry = enquiryOf(sheet);
    if (!enquiry || enquiry.isCard) return;
    const { body, start, errors } = enquiry;
    const at = { date: start, description: start + 1, amount: start + 2, balance: start + 3 };
    const dateOf = dayFirst(body, at.date);
    let begun = false;
    const rows = body.flatMap((from) => {
      const description = cellOf(from, at.description);
      // It heads the lines since the last statement, which have posted. Its balance is blank or 0.
      if (keyOf(description) === "provisionalstatement") return [];
      // Brought or carried, a balance forward is the balance at that point.
      if (balanceNamed(description)) return balanceRow(from, begun ? "Closing" : "Opening", at.balance);
      const amount = unlessZero(from, at.amount);
      const isNotice = amount === "" || (/^vat /i.test(description) && !cellOf(from, at.amount));
      if (isNotice && !begun) return balanceRow(from, "Opening", at.balance);
      begun = true;
      return { from, fields: { ...at, date: dateOf(from), amount } };
    });
    return { rows, errors: [...errors, ...shapeErrors(sheet, body, at)] };
  },
};

/** Two dates, description and amount. The first date is assumed to be the posting day. */
export const nedbankCard: BankLayout = {
  name: "Nedbank credit card",
  translate(sheet) {
    const enquiry = enquiryOf(sheet);
    if (!enquiry?.isCard) return;
    const { body, start, errors } = enquiry;
    const at = { date: start, description: start + 2, amount: start + 3 };
    const dateOf = dayFirst(body, at.date);
    return {
      rows: body.map((from) => ({ from, fields: { ...at, date: dateOf(from) } })),
      errors: [...errors, ...shapeErrors(sheet, body, at)],
    };
  },
};

function enquiryOf(sheet: Sheet) {
  const top = topOf(sheet);
  const title = top.find(({ cells }) =>
    cells.some((cell) => /^(statement enquiry|account description) ?:?$/i.test(cell)),
  );
  if (!title) return;
  const start = title.cells.findIndex((cell) => TITLE.test(cell));
  const isTitle = (row: SheetRow) => TITLE.test(cellOf(row, start));
  const isDated = (row: SheetRow) => looksLikeDate(cellOf(row, start));
  const first = top.find(isDated);
  // With headings, its columns may be any. A home loan's signs are the other way round.
  const foreign = ({ cells }: SheetRow) => cells.some((cell) => /^(amount|debit|balance|home ?loan)$/i.test(cell));
  if (!first || top.some((row) => row.row < first.row && foreign(row))) return;

  // Above the first date, only a row with a figure beside it can be a line.
  const isRemark = (row: SheetRow) => row.row < first.row && !row.cells.slice(start + 2).some(looksLikeAmount);
  const accounts = sheet.rows.filter((row) => isTitle(row) && /^account ?n/i.test(cellOf(row, start)));
  return {
    start,
    isCard: looksLikeDate(cellOf(first, start + 1)),
    body: sheet.rows.filter((row) => !isTitle(row) && !isRemark(row)),
    errors: secondAccount(accounts, start + 1),
  };
}
