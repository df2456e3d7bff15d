import type { SheetRow } from "@/lib/base/types/imports";
import { amountColumn, looksLikeAmount, readFigure } from "@/lib/platform/imports/amounts";
import type { Table } from "@/lib/platform/imports/table";
import { wrongTotal } from "@/lib/platform/imports/totals";
import { AMOUNTS, balanceNamed, MONEY, type Role } from "./roles";
import { isBlank } from "./signs";
import type { StatementField } from "./types";

/** An opening or closing balance. */
export interface Stated {
  row: number;
  role: Role;
  balance: number | null;
}

/** Reads the figure of a row that states a balance, in whichever column it stands. */
export function statedReader(table: Table<StatementField>): (row: SheetRow) => number | null {
  const columns = MONEY.map((field) => ({ field, figureOf: amountColumn(table, field) }));
  return (row) => {
    const column = columns.findLast(({ field }) => !isBlank(table.text(row, field)));
    const cents = column && table.take(row, column.field, column.figureOf(row))?.cents;
    return cents === undefined ? null : column?.field === "debit" ? -Math.abs(cents) : cents;
  };
}

/** The balances among a statement's titles, each in the cell after its label. */
export function statedAbove(titles: SheetRow[]): Stated[] {
  return titles.flatMap(({ row, cells }) =>
    cells.filter(Boolean).flatMap((cell, index, filled) => {
      const role = balanceNamed(cell);
      const figure = role && looksLikeAmount(filled[index + 1] ?? "") && readFigure(filled[index + 1] ?? "");
      return role && figure && "value" in figure ? { row, role, balance: figure.value.cents } : [];
    }),
  );
}

/** Holds each column to its totals. `signed` has what the Amount column may come to: without the fees, and with them. */
export function checkTotals(table: Table<StatementField>, having: (role: Role) => SheetRow[], signed: number[]): void {
  const sum = (list: number[]) => list.reduce((total, cents) => total + cents, 0);
  for (const field of AMOUNTS) {
    const totals = having("total").filter((row) => !isBlank(table.text(row, field)));
    const final = totals.at(-1);
    if (!final) continue;
    const figureOf = amountColumn(table, field);
    const centsOf = (row: SheetRow) => {
      const figure = figureOf(row);
      return "value" in figure ? figure.value.cents : 0;
    };
    const sumOf = (role: Role) => sum(having(role).map(centsOf));
    const size = (cents: number) => (field === "amount" ? cents : Math.abs(cents));
    const pending = sumOf("pending");
    // A total may count the pending rows or not.
    const sums = (field === "amount" ? signed : [sumOf("line")]).flatMap((all) => [size(all), size(all + pending)]);
    const [all = 0] = sums;
    const stated = totals.map((row) => size(table.take(row, field, figureOf(row))?.cents ?? all));
    const last = stated.at(-1) ?? 0;
    // Either the last total covers every line, or the totals of the pages do between them.
    if (!sums.includes(last) && !sums.includes(sum(stated))) table.fail(final, field, wrongTotal(last, all));
  }
}
