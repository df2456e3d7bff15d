import { and, eq, inArray, ne, or, sql } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { customers, mergedCustomers } from "@/db/schema/customers";
import { allocations, invoices, tenders } from "@/db/schema/invoices";
import type { Owner } from "@/lib/base/types/access";
import { findOwned, ownedRow } from "@/lib/platform/access/owned";
import { findRow } from "@/lib/platform/rows";
import type { Account } from "./rules";

/** What a change is about, besides all that is open. */
export interface Reach {
  invoiceIds?: string[];
  tenderIds?: string[];
}

/**
 * One lock covers all that a customer owes and has paid. Take it after any mandate, payment, refund or bank line.
 * Returns the customer's id, which differs from the one given after a merge.
 */
export async function lockAccount(tx: Transaction, owner: Owner, id: string): Promise<string> {
  if (await findRow(tx, customers, ownedRow(customers, owner, id), "no key update")) return id;
  return lockAccount(tx, owner, (await findOwned(tx, mergedCustomers, owner, id, "customer")).customerId);
}

/** Every open invoice, every tender that is pending or holds credit, what is named, and whatever those are tied to. */
export async function loadAccount(
  tx: Executor,
  customerId: string,
  { invoiceIds = [], tenderIds = [] }: Reach = {},
): Promise<Account> {
  const paying = tx
    .select({ id: allocations.tenderId })
    .from(allocations)
    .where(inArray(allocations.invoiceId, invoiceIds));
  const live = or(eq(tenders.state, "pending"), ne(tenders.amount, tenders.allocated));
  const reached = and(
    eq(tenders.customerId, customerId),
    or(live, inArray(tenders.id, tenderIds), inArray(tenders.id, paying)),
  );
  const tied = inArray(allocations.tenderId, tx.select({ id: tenders.id }).from(tenders).where(reached));
  const paid = inArray(invoices.id, tx.select({ id: allocations.invoiceId }).from(allocations).where(tied));
  const [invoiceRows, tenderRows, allocationRows] = await Promise.all([
    tx
      .select()
      .from(invoices)
      .where(
        and(
          eq(invoices.customerId, customerId),
          or(eq(invoices.status, "open"), inArray(invoices.id, invoiceIds), paid),
        ),
      )
      .orderBy(invoices.dueOn, invoices.createdAt, invoices.id),
    tx.select().from(tenders).where(reached).orderBy(tenders.createdAt, tenders.id),
    tx
      .select({ allocation: allocations })
      .from(allocations)
      .innerJoin(tenders, eq(tenders.id, allocations.tenderId))
      .innerJoin(invoices, eq(invoices.id, allocations.invoiceId))
      .where(reached)
      .orderBy(tenders.createdAt, tenders.id, invoices.dueOn, invoices.createdAt, invoices.id),
  ]);
  return { invoices: invoiceRows, tenders: tenderRows, allocations: allocationRows.map((row) => row.allocation) };
}

/** A customer's open invoices, and their credit. What they owe is the one less the other. */
export interface Standing {
  outstanding: number;
  credit: number;
}

export async function standingsOf(tx: Executor, customerIds: string[]): Promise<Map<string, Standing>> {
  const [owed, credits] = await Promise.all([
    tx
      .select({ id: invoices.customerId, sum: sql`sum(${invoices.outstanding})`.mapWith(Number) })
      .from(invoices)
      .where(inArray(invoices.customerId, customerIds))
      .groupBy(invoices.customerId),
    tx
      .select({ id: tenders.customerId, sum: sql`sum(${tenders.amount} - ${tenders.allocated})`.mapWith(Number) })
      .from(tenders)
      .where(inArray(tenders.customerId, customerIds))
      .groupBy(tenders.customerId),
  ]);
  const [outstanding, credit] = [owed, credits].map((rows) => new Map(rows.map(({ id, sum }) => [id, sum])));
  return new Map(
    customerIds.map((id) => [id, { outstanding: outstanding?.get(id) ?? 0, credit: credit?.get(id) ?? 0 }]),
  );
}
