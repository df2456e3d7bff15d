import type { SheetRow } from "@/lib/base/types/imports";
import { amountColumn } from "@/lib/platform/imports/amounts";
import type { Table } from "@/lib/platform/imports/table";
import { keyOf } from "@/lib/platform/imports/text";
import { isTotalLabel, uncheckedTotal, wrongTotal } from "@/lib/platform/imports/totals";
import { isBlank } from "./signs";
import type { Balances, StatementField } from "./types";

type Role = "line" | "opening" | "closing" | "total" | "note";

const OPENING = /^(open(ing)?balance|(balance)?broughtforward|balancebf|openingsaldo|beginsaldo)((asat|on)?\d.*)?$/;
const CLOSING = /^(clos(e|ing)balance|(balance)?carriedforward|balancecf|sluitingsaldo|eindsaldo)((asat|on)?\d.*)?$/;
const MONEY = ["amount", "debit", "credit", "fee", "balance"] as const;

export function roleOf(table: Table<StatementField>, row: SheetRow): Role {
  const labels = row.cells.filter((cell) => /balance|forward|saldo/i.test(cell)).map(keyOf);
  if (labels.some((label) => OPENING.test(label))) return "opening";
  if (labels.some((label) => CLOSING.test(label))) return "closing";
  // A dated line that says "TOTAL" is a purchase of fuel.
  if (/\d/.test(table.text(row, "date"))) return "line";
  if (row.cells.some(isTotalLabel)) return "total";
  return MONEY.some((field) => /\d/.test(table.text(row, field))) ? "line" : "note";
}

/** Holds the lines to the totals and balances that the statement states. `amounts` has the lines that could be read. */
export function checkSummaries(
  table: Table<StatementField>,
  roles: Role[],
  amounts: number[],
  newestFirst: boolean,
): Balances & { closingRow: number | null } {
  const having = (role: Role) => table.rows.filter((_, index) => roles[index] === role);
  const inOrder = (role: Role) => (newestFirst ? having(role).reverse() : having(role));
  const complete = amounts.length === having("line").length;
  const sum = (list: number[]) => list.reduce((total, cents) => total + cents, 0);

  const balanceOf = (row: SheetRow | undefined): number | null => {
    const field = row && MONEY.findLast((each) => !isBlank(table.text(row, each)));
    const cents = row && field && table.take(row, field, amountColumn(table, field)(row))?.cents;
    return cents === undefined ? null : field === "debit" ? -Math.abs(cents) : cents;
  };
  const last = inOrder("closing").at(-1);
  const [opening, closing] = [balanceOf(inOrder("opening")[0]), balanceOf(last)];

  const unchecked = complete ? undefined : (having("total").at(-1) ?? (opening === null ? undefined : last));
  if (unchecked) table.warnings.push(uncheckedTotal(unchecked.row));

  for (const field of complete ? (["amount", "debit", "credit"] as const) : []) {
    const totals = having("total").filter((row) => !isBlank(table.text(row, field)));
    if (totals.length === 0) continue;
    const figureOf = amountColumn(table, field);
    const centsOf = (row: SheetRow) => {
      const figure = figureOf(row);
      return "value" in figure ? figure.value.cents : 0;
    };
    const size = (cents: number) => (field === "amount" ? cents : Math.abs(cents));
    const all = size(sum(field === "amount" ? amounts : having("line").map(centsOf)));
    const stated = totals.map((row) => size(table.take(row, field, figureOf(row))?.cents ?? all));
    // Either the last total covers every line, or the totals of the pages do between them.
    const final = totals.at(-1);
    if (final && stated.at(-1) !== all && sum(stated) !== all)
      table.fail(final, field, wrongTotal(stated.at(-1) ?? 0, all));
  }
  return { opening, closing, closingRow: last?.row ?? null };
}
