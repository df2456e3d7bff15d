import type { Executor } from "@/db/client";
import { events } from "@/db/schema/events";
import { newRow } from "@/lib/access/owned";
import type { Actor, Owner } from "@/lib/access/types";

export interface NewEvent {
  subjectId: string;
  parentId?: string | null;
  /** `refund.succeeded` */
  type: string;
  /** Plain words. The log can never be edited, so they name no customer. */
  summary: string;
  detail?: string | null;
  /** For something that happened before Paydesk knew of it. */
  createdAt?: Date;
}

export const PAYDESK: Actor = { id: "paydesk", name: "Paydesk" };

/** Whoever holds a customer's link. */
export const CUSTOMER: Actor = { id: "customer", name: "The customer" };

/** Adds to the audit log and the subject's timeline, and so wakes open pages. */
export async function recordEvent(tx: Executor, by: Owner & { actor: Actor }, event: NewEvent): Promise<void> {
  const row = newRow("event", by);
  await tx.insert(events).values({
    ...row,
    ...event,
    createdAt: event.createdAt ?? row.createdAt,
    actorId: by.actor.id,
    actorName: by.actor.name,
  });
}
