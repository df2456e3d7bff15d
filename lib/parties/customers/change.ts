import { isDeepStrictEqual } from "node:util";
import { and, ne, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { AppError } from "@/lib/base/errors";
import type { Actor, Owner } from "@/lib/base/types/access";
import { ownedBy } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { findRow, lockName, updateRow } from "@/lib/platform/rows";
import { DETAILS, type Detail, type Details, nameDetails } from "./rules";

type By = Owner & { actor: Actor };

export function changedDetails(before: Details, after: Partial<Details>): Detail[] {
  return DETAILS.filter((detail) => after[detail] !== undefined && !isDeepStrictEqual(before[detail], after[detail]));
}

/** Saves whichever of `next` a locked customer does not have yet. */
export async function changeCustomer(
  tx: Transaction,
  by: By,
  customer: Details & { id: string },
  next: Partial<Details>,
): Promise<void> {
  const changed = changedDetails(customer, next);
  if (changed.length === 0) return;
  await updateRow(tx, customers, customer.id, Object.fromEntries(changed.map((detail) => [detail, next[detail]])));
  const summary = `Customer's ${nameDetails(changed)} changed`;
  await recordEvent(tx, by, { subjectId: customer.id, type: "customer.updated", summary });
}

export function recordAdded(tx: Transaction, by: By, id: string): Promise<void> {
  return recordEvent(tx, by, { subjectId: id, type: "customer.created", summary: "Customer was added" });
}

/** Whoever gives out references takes this before any customer's lock, so that a repeat is refused in words. */
export function lockReferences(tx: Transaction, { organizationId, mode }: Owner): Promise<void> {
  return lockName(tx, `customer references/${organizationId}/${mode}`);
}

export async function refuseTaken(tx: Transaction, owner: Owner, id: string, reference: string): Promise<void> {
  const same = sql`upper(${customers.reference}) = upper(${reference})`;
  const other = await findRow(tx, customers, and(ownedBy(customers, owner), same, ne(customers.id, id)));
  if (!other) return;
  const message = `Another customer has this reference: ${other.id}.`;
  throw new AppError("conflict", message, { reference: `${other.name} has this reference already.` });
}
