import { and, eq } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { type Mandate, mandates } from "@/db/schema/mandates";
import { organizations } from "@/db/schema/organizations";
import { type Payment, payments } from "@/db/schema/payments";
import { now } from "@/lib/clock";
import { dayOf } from "@/lib/days";
import { found } from "@/lib/errors";

/** A mandate is locked before any payment under it. So nothing that holds a payment's lock may write to its mandate. */
export async function lockMandate(tx: Transaction, id: string): Promise<Mandate> {
  return found(await tx.select().from(mandates).where(eq(mandates.id, id)).for("no key update"), "mandate");
}

/** A period's attempts, earliest first. */
export function attemptsOf(tx: Transaction, mandateId: string, periodKey: string) {
  return tx
    .select()
    .from(payments)
    .where(and(eq(payments.mandateId, mandateId), eq(payments.periodKey, periodKey)))
    .orderBy(payments.attempt);
}

/** Locked, so that none can come back to life unseen while another is made. The caller holds the mandate's lock. */
export function lockAttempts(tx: Transaction, mandateId: string, periodKey: string): Promise<Payment[]> {
  return attemptsOf(tx, mandateId, periodKey).for("no key update");
}

/** Whose collection it is, and what day it is there. */
export interface Collector {
  organizationName: string;
  timeZone: string;
  today: string;
}

export async function collectorOf(tx: Executor, owner: { organizationId: string }): Promise<Collector> {
  const { name, timeZone } = found(
    await tx.select().from(organizations).where(eq(organizations.id, owner.organizationId)),
    "organization",
  );
  return { organizationName: name, timeZone, today: dayOf(now(), timeZone) };
}
