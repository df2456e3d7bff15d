import { eq, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Executor, Transaction } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { type Mandate, mandates } from "@/db/schema/mandates";
import { type Payment, payments } from "@/db/schema/payments";
import { type Run, runs } from "@/db/schema/runs";
import { found } from "@/lib/base/errors";
import type { Owner } from "@/lib/base/types/access";
import { ownedRow } from "@/lib/platform/access/owned";
import { lockName } from "@/lib/platform/rows";

export interface Collection {
  payment: Payment;
  mandate: Mandate;
}

/** A connection's runs and files change one at a time. Locks go in one order: this, mandates, payments, customers. */
export async function lockRuns(tx: Transaction, connectionId: string): Promise<void> {
  await lockName(tx, `runs:${connectionId}`);
}

/** Without an owner, for jobs. */
export async function loadRun(tx: Executor, id: string, owner?: Owner): Promise<Run> {
  const which = owner ? ownedRow(runs, owner, id) : eq(runs.id, id);
  return found(await tx.select().from(runs).where(which), "run");
}

export async function lockRun(tx: Transaction, id: string, owner?: Owner): Promise<Run> {
  await lockRuns(tx, (await loadRun(tx, id, owner)).connectionId);
  return loadRun(tx, id);
}

export async function updateRun(tx: Transaction, run: Run, changes: Partial<Run>): Promise<Run> {
  return found(await tx.update(runs).set(changes).where(eq(runs.id, run.id)).returning(), "run");
}

/** As `inArray`, for more values than a statement can have parameters. */
export function among(column: PgColumn, values: string[]): SQL {
  return sql`${column} in (select json_array_elements_text(${JSON.stringify(values)}::json))`;
}

/** Locks the payments that a condition holds for, after their mandates and before their customers. The soonest come first. */
export async function lockCollections(tx: Transaction, which: SQL | undefined): Promise<Collection[]> {
  const held = await tx
    .select()
    .from(mandates)
    .where(sql`${mandates.id} in ${tx.select({ id: payments.mandateId }).from(payments).where(which)}`)
    .orderBy(mandates.id)
    .for("no key update");
  const byId = new Map(held.map((mandate) => [mandate.id, mandate]));
  const rows = await tx
    .select()
    .from(payments)
    .where(sql`${which} and ${among(payments.mandateId, [...byId.keys()])}`)
    .orderBy(payments.dueOn, payments.id)
    .for("no key update");
  // All at once and in order, as an import of invoices takes them.
  const owing = rows.flatMap(({ onAccount, customerId }) => (onAccount && customerId) || []);
  await tx
    .select({ id: customers.id })
    .from(customers)
    .where(among(customers.id, owing))
    .orderBy(customers.id)
    .for("no key update");
  return rows.map((payment) => ({ payment, mandate: byId.get(payment.mandateId ?? "") as Mandate }));
}
