import { counted } from "@/lib/base/counts";
import type { SheetRow } from "@/lib/base/types/imports";
import type { Table } from "@/lib/platform/imports/table";
import { keyOf } from "@/lib/platform/imports/text";
import { isTotalLabel } from "@/lib/platform/imports/totals";
import { isBlank } from "./signs";
import type { StatementField } from "./types";

/** A notice is dated and moves no money, as a declined purchase does. A note has no date either. */
export type Role = "line" | "pending" | "notice" | "opening" | "closing" | "total" | "note";

const OPENING = /^(open(ing)?balance|(balance)?broughtforward|balancebf|openingsaldo|beginsaldo)((asat|on)?\d.*)?$/;
const CLOSING = /^(clos(e|ing)balance|(balance)?carriedforward|balancecf|sluitingsaldo|eindsaldo)((asat|on)?\d.*)?$/;
const STATUS_HEADING = /^(transaction|txn|payment|posting)?(status|state|type)$/;
const UNPOSTED = /^(pending|declined)$/i;

export const AMOUNTS = ["amount", "debit", "credit", "fee"] as const;
export const MONEY = [...AMOUNTS, "balance"] as const;

/** Which balance a cell names, if any. */
export function balanceNamed(cell: string): "opening" | "closing" | undefined {
  const key = /balance|forward|saldo/i.test(cell) ? keyOf(cell) : "";
  return OPENING.test(key) ? "opening" : CLOSING.test(key) ? "closing" : undefined;
}

/** Finds "Pending" or "Declined" by its column's heading, so that columns chosen by hand cannot miss it. */
export function statusReader(headings: string[]): (row: SheetRow) => string | undefined {
  const columns = headings.flatMap((heading, index) => (STATUS_HEADING.test(keyOf(heading)) ? index : []));
  return ({ cells }) => columns.map((index) => cells[index] ?? "").find((cell) => UNPOSTED.test(cell));
}

export function roleReader(table: Table<StatementField>): (row: SheetRow) => Role {
  const statusOf = statusReader(table.layout.columns.map(({ header }) => header));
  const hasBalances = table.has("balance") && table.rows.some((row) => table.text(row, "balance"));
  return (row) => {
    const balance = row.cells.map(balanceNamed).find(Boolean);
    if (balance) return balance;
    const status = (statusOf(row) ?? table.text(row, "marker")).toLowerCase();
    if (status === "pending" || /^\(pending\)/i.test(table.text(row, "description"))) return "pending";
    if (status === "declined") return "notice";
    // A dated line that says "TOTAL" is a purchase of fuel.
    if (/\d/.test(table.text(row, "date"))) {
      // Only a balance can show that no amount was lost.
      return hasBalances && AMOUNTS.every((field) => isBlank(table.text(row, field))) ? "notice" : "line";
    }
    if (row.cells.some(isTotalLabel)) return "total";
    return MONEY.some((field) => /\d/.test(table.text(row, field))) ? "line" : "note";
  };
}

/** Says which rows are no lines, where a person could have taken them for some. */
export function leftOut(having: (role: Role) => SheetRow[]): string[] {
  const say = (role: Role, what: (count: number) => string, why = "") => {
    const rows = having(role);
    const where = rows.length > 1 ? "were left out. The first is" : "was left out:";
    return rows[0] ? `${what(rows.length)} ${where} row ${rows[0].row}.${why}` : [];
  };
  return [
    say("pending", (count) => counted(count, "pending row"), " A later statement has what the bank goes on to post."),
    say("notice", (count) => `${counted(count, "row")} that moved no money`),
    say("note", (count) => `${counted(count, "row")} with no date and no amount`),
  ].flat();
}
