import type { FileImport } from "@/db/schema/file-imports";
import { counted, formatCount, listOf } from "@/lib/base/counts";
import { formatMoney } from "@/lib/base/money/format";
import type { ImportKind, ImportOutcome, ImportStatus, ImportTotals } from "@/lib/base/types/imports";

export const IMPORT_KIND_WORDS: Record<ImportKind, { title: string; noun: string; path: string }> = {
  customers: { title: "Customers", noun: "customer", path: "/customers" },
  invoices: { title: "Invoices", noun: "invoice", path: "/invoices" },
};

export const IMPORT_STATUS_LABELS: Record<ImportStatus, string> = {
  draft: "Draft",
  running: "Importing",
  finished: "Imported",
  cancelled: "Cancelled",
};

const OUTCOME_LABELS: Record<ImportOutcome, [done: string, waiting?: string]> = {
  add: ["Added", "To add"],
  change: ["Changed", "To change"],
  same: ["Unchanged"],
  differs: ["Differs"],
  left_out: ["Left out"],
  wrong: ["Error"],
};

export function outcomeLabel(outcome: ImportOutcome, waiting: boolean): string {
  const [done, before = done] = OUTCOME_LABELS[outcome];
  return waiting ? before : done;
}

/** The rows that are written. */
export function workIn({ add, change }: ImportTotals): number {
  return add + change;
}

/** The rows that are not written, and that a person should look at. */
export function troubleIn({ wrong, differs }: ImportTotals): number {
  return wrong + differs;
}

/** `Adds 3 invoices with R 100.00 outstanding and 2 customers.` */
export function describeImport(kind: ImportKind, totals: ImportTotals, done: boolean): string {
  const { add, change, amount, newCustomers } = totals;
  const { noun } = IMPORT_KIND_WORDS[kind];
  const added = [
    `${counted(add, noun)}${amount > 0 ? ` with ${formatMoney(amount)} outstanding` : ""}`,
    ...(newCustomers > 0 ? [counted(newCustomers, "new customer")] : []),
  ];
  const [adds, changes] = done ? ["Added", "Changed"] : ["Adds", "Changes"];
  if (change === 0) return add > 0 ? `${adds} ${listOf(added)}.` : `${adds} nothing.`;
  if (add === 0) return `${changes} ${counted(change, noun)}.`;
  return `${adds} ${listOf(added)}, and ${changes.toLowerCase()} ${formatCount(change)}.`;
}

export function outcomeOfImport({ kind, status, totals }: Pick<FileImport, "kind" | "status" | "totals">): string {
  return describeImport(kind, totals, status === "finished" || status === "cancelled");
}
