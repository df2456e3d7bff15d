import type { SheetRow } from "@/lib/base/types/imports";
import { amountColumn } from "@/lib/platform/imports/amounts";
import type { Table } from "@/lib/platform/imports/table";
import { hasTwoColumns, isBlank } from "./signs";
import type { StatementField } from "./types";

/** A row's cents, and its fee as the file signs it. `amount` is undefined where either cannot be read. */
export interface Charged {
  from: SheetRow;
  amount: number | undefined;
  fee: number;
}

/** One way to understand a column of fees. */
export interface FeeRule {
  /** -1 where a charge is written with no minus. */
  sign: 1 | -1;
  /** Whether a fee moves the balance besides its row's amount. If not, it is part of that amount or is charged later. */
  extra: boolean;
}

export function feeReader(table: Table<StatementField>): (row: SheetRow) => number | undefined {
  const figureOf = amountColumn(table, "fee");
  return (row) => (isBlank(table.text(row, "fee")) ? 0 : table.take(row, "fee", figureOf(row))?.cents);
}

/** The rules that the balances choose among, the likeliest first. */
export function feeRules(table: Table<StatementField>, rows: Charged[]): FeeRule[] {
  if (rows.every(({ fee }) => fee === 0)) return [{ sign: 1, extra: true }];
  const signsDebits = table.has("balance") && rows.some(({ from }) => table.text(from, "debit").startsWith("-"));
  const signs = signsDebits || rows.some(({ fee }) => fee < 0) ? ([1, -1] as const) : ([-1, 1] as const);
  return [true, false].flatMap((extra) => signs.map((sign) => ({ sign, extra })));
}

/** What a row's fee does to the balance. */
export function feeMoved({ amount, fee }: Charged, { sign, extra }: FeeRule): number {
  return fee !== 0 && (extra || amount === 0) ? sign * fee : 0;
}

/** Where the balances fit other rules as well as the chosen one, says what was taken on trust. */
export function doubtFees(
  table: Table<StatementField>,
  rows: Charged[],
  chosen: FeeRule,
  rivals: { rule: FeeRule }[],
): void {
  const refunds = rows.filter(({ fee }) => fee > 0);
  if (!table.has("balance") && rows.some(({ fee }) => fee < 0)) {
    const message = "Other fees have a minus sign, and no balance shows whether this one is money in or out.";
    for (const { from } of refunds)
      table.fail(from, "fee", `${message} Give a charge a minus, and a refund a row of its own.`);
  }
  const beside = rows.find(({ amount, fee }) => amount && fee);
  if (beside && !hasTwoColumns(table) && chosen.extra && rivals.some(({ rule }) => !rule.extra)) {
    table.warnings.push(
      `The fee in row ${beside.from.row} was read as a charge on top of the amount. No balance in the file confirms that.`,
    );
  }
}
