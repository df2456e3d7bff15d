import { sql } from "drizzle-orm";
import { bigint, foreignKey, index, type PgColumn, pgTable, text } from "drizzle-orm/pg-core";
import { ownedColumns } from "../columns";
import { textIndex } from "../text-index";
import { organizations } from "./organizations";

export function eventText(t: Record<"summary" | "detail" | "type" | "actorName" | "subjectId", PgColumn>): PgColumn[] {
  return [t.summary, t.detail, t.type, t.actorName, t.subjectId];
}

/** The audit log, and so every timeline. Triggers refuse every change but the erasure of a customer's details. */
export const events = pgTable(
  "events",
  {
    ...ownedColumns(),
    /** Orders the events of one millisecond. */
    sequence: bigint({ mode: "number" }).generatedAlwaysAsIdentity(),
    subjectId: text().notNull(),
    /** A second timeline to appear on: a refund's payment, a payment's customer. */
    parentId: text(),
    type: text().notNull(),
    summary: text().notNull(),
    detail: text(),
    actorId: text().notNull(),
    actorName: text().notNull(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    index("events_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("events_subject_idx").on(t.subjectId, t.createdAt),
    index("events_parent_idx").on(t.parentId, t.createdAt).where(sql`${t.parentId} is not null`),
    textIndex("events_text_idx", eventText(t)),
  ],
);

export type Event = typeof events.$inferSelect;
