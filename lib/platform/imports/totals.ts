import { formatMoney } from "@/lib/base/money/format";
import type { SheetRow } from "@/lib/base/types/imports";
import type { Table } from "./table";
import { keyOf } from "./text";

const TOTAL =
  /^(grand|sub|batch|groot)?(totals?|totaal|sum)(amount|due|payable|paid|topay|(of|for)?\d*(payments|payouts|refunds|rows|items|transactions)|r|zar)*$/;

/** `Total` and `Grand total:`, but not `Total Garage`. */
export function isTotalLabel(text: string): boolean {
  return text.length <= 40 && /tota|sum/i.test(text) && TOTAL.test(keyOf(text));
}

export function uncheckedTotal(row: number): string {
  return `The total in row ${row} could not be checked, because an amount cannot be read. Correct that amount first.`;
}

export function wrongTotal(stated: number, sum: number): string {
  return `The total says ${formatMoney(stated)}, but the rows add up to ${formatMoney(sum)}. Look for a row that is missing or changed.`;
}

/** Adds rows up, to check each total row against them all, those above it, or those since the last total. */
export class RunningTotal {
  readonly #stated: { row: SheetRow; stated: number; sums: number[] }[] = [];
  #all = 0;
  #section = 0;

  /** An unreadable amount is NaN, and no total is blamed for that. */
  add(cents: number): void {
    this.#all += cents;
    this.#section += cents;
  }

  total(row: SheetRow, stated: number | undefined): void {
    if (stated !== undefined) this.#stated.push({ row, stated, sums: [this.#all, this.#section] });
    this.#section = 0;
  }

  check<Field extends string>(table: Table<Field>, field: Field): void {
    for (const { row, stated, sums } of this.#stated) {
      if (stated === this.#all || sums.includes(stated)) continue;
      if (Number.isNaN(this.#all)) table.warnings.push(uncheckedTotal(row.row));
      else table.fail(row, field, wrongTotal(stated, sums[1] || this.#all));
    }
  }
}
