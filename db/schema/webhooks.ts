import { sql } from "drizzle-orm";
import { index, pgTable, text, unique } from "drizzle-orm/pg-core";
import { WEBHOOK_OUTCOMES, type WebhookOutcome } from "@/lib/base/types/webhooks-in";
import { oneOf, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";

/** The inbox: every verified delivery, as it came. */
export const webhooks = pgTable(
  "webhooks",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    deliveryId: text().notNull(),
    scheme: text().notNull(),
    /** Null once retention or an erasure has removed it. */
    sealedBody: text(),
    outcome: text().$type<WebhookOutcome>().notNull().default("received"),
    // Known once a job has read the body.
    type: text(),
    providerId: text(),
    subjectId: text(),
  },
  (t) => [
    oneOf(t.outcome, WEBHOOK_OUTCOMES),
    connectionKey("webhooks", t),
    unique("webhooks_delivery_key").on(t.connectionId, t.deliveryId),
    index("webhooks_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("webhooks_outcome_idx")
      .on(t.organizationId, t.mode, t.outcome, t.createdAt, t.id)
      .where(sql`${t.outcome} not in ('applied', 'unchanged', 'received')`),
    index("webhooks_connection_idx").on(t.connectionId, t.createdAt),
    index("webhooks_waiting_idx").on(t.createdAt).where(sql`${t.outcome} = 'received'`),
    index("webhooks_unmatched_idx").on(t.providerId).where(sql`${t.outcome} = 'unmatched'`),
    index("webhooks_prunable_idx")
      .on(t.createdAt)
      .where(sql`${t.sealedBody} is not null and ${t.subjectId} is not null`),
    index("webhooks_loose_idx")
      .on(t.organizationId, t.id)
      .where(sql`${t.sealedBody} is not null and ${t.subjectId} is null`),
    index("webhooks_subject_idx").on(t.subjectId).where(sql`${t.subjectId} is not null`),
  ],
);

export type Webhook = typeof webhooks.$inferSelect;
