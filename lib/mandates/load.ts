import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Mandate, mandates } from "@/db/schema/mandates";
import type { Context } from "@/lib/access/context";
import { findOwned } from "@/lib/access/owned";

export async function lockOwnMandate(tx: Transaction, ctx: Context, id: unknown): Promise<Mandate> {
  return findOwned(tx, mandates, ctx, id, "mandate", "no key update");
}

/** For a row that the caller has locked. Its status is not for this to change. */
export async function updateMandate(
  tx: Transaction,
  row: Mandate,
  changes: Partial<Omit<Mandate, "status">>,
): Promise<Mandate> {
  await tx.update(mandates).set(changes).where(eq(mandates.id, row.id));
  return { ...row, ...changes };
}
