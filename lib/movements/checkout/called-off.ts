import { and, eq, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { tenders } from "@/db/schema/invoices";
import type { Payment } from "@/db/schema/payments";

// A payment that is under way for an invoice is called off from the moment that its tender has a `withdrawAt`.

export const IS_CALLED_OFF = sql`${tenders.state} = 'pending' and ${tenders.withdrawAt} is not null`;

export async function isCalledOff(tx: Executor, { id, onAccount }: Payment): Promise<boolean> {
  return onAccount && (await tx.$count(tenders, and(eq(tenders.id, id), IS_CALLED_OFF))) > 0;
}
