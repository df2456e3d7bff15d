import { count, eq, sql } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { type FileImport, fileImports, importRows } from "@/db/schema/file-imports";
import type { ImportTotals } from "@/lib/base/types/imports";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { importerOf } from "./importer";

/** An import that the caller may change. In a transaction it is locked. */
export async function importToChange(tx: Executor, ctx: Context, id: unknown): Promise<FileImport> {
  authorize(ctx, "customers.write");
  const row = await findOwned(tx, fileImports, ctx, id, "import", "no key update");
  authorize(ctx, importerOf(row.kind).permission);
  return row;
}

export const NO_ROWS: ImportTotals = {
  add: 0,
  change: 0,
  same: 0,
  differs: 0,
  left_out: 0,
  wrong: 0,
  amount: 0,
  newCustomers: 0,
};

export async function totalsOf(tx: Transaction, id: string): Promise<ImportTotals> {
  const groups = await tx
    .select({
      outcome: importRows.outcome,
      rows: count(),
      amount: sql`coalesce(sum(${importRows.amount}), 0)`.mapWith(Number),
      newCustomers: count(sql`nullif(${importRows.newCustomer}, false)`),
    })
    .from(importRows)
    .where(eq(importRows.importId, id))
    .groupBy(importRows.outcome);
  const { amount = 0, newCustomers = 0 } = groups.find(({ outcome }) => outcome === "add") ?? {};
  return {
    ...NO_ROWS,
    ...Object.fromEntries(groups.map(({ outcome, rows }) => [outcome, rows])),
    amount,
    newCustomers,
  };
}
