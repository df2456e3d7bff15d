import type { Executor } from "@/db/client";
import { events } from "@/db/schema/events";
import type { Actor, Owner } from "@/lib/base/types/access";
import type { EventData } from "@/lib/base/types/events";
import { newRow } from "@/lib/platform/access/owned";
import { queueCaused } from "@/lib/platform/messages/causes";
import { publish } from "./publish";
import { snapshot } from "./snapshot";
import { publicType, typeGiven } from "./translate";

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
  /** What its public event says besides the subject's row. */
  publicData?: Partial<EventData>;
}

export const PAYDESK: Actor = { id: "paydesk", name: "Paydesk" };

/** Whoever holds a customer's link. */
export const CUSTOMER: Actor = { id: "customer", name: "The customer" };

/**
 * Adds to the audit log and the subject's timeline, and so wakes open pages. An event in the public catalogue is
 * also queued for webhook endpoints, with the subject's row as it stands: change the row first. One that a customer
 * should hear of queues their message.
 */
export async function recordEvent(
  tx: Executor,
  by: Owner & { actor: Actor },
  { publicData, ...event }: NewEvent,
): Promise<void> {
  const row = newRow("event", by);
  const type = publicType(event.type, by.actor.id);
  // Sent together, they take one trip to the database.
  const [data] = await Promise.all([
    type ? snapshot(tx, event.subjectId) : null,
    tx.insert(events).values({
      ...row,
      ...event,
      createdAt: event.createdAt ?? row.createdAt,
      actorId: by.actor.id,
      actorName: by.actor.name,
    }),
    queueCaused(tx, by, { ...event, id: row.id }),
  ]);
  // A link's tokens can fail before there is an account that they belong to.
  if (data && type?.startsWith(`${data.object}.`))
    await publish(tx, row, typeGiven(type, data.status), { ...data, ...publicData });
}

/** Records an event about a row, where no member's context says who acted. */
export function recordAbout(
  tx: Executor,
  row: Owner & { id: string },
  actor: Actor,
  event: Omit<NewEvent, "subjectId">,
): Promise<void> {
  return recordEvent(tx, { ...row, actor }, { ...event, subjectId: row.id });
}
