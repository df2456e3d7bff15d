import { sql } from "drizzle-orm";
import { boolean, date, foreignKey, index, integer, jsonb, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import { MESSAGE_STATUSES, type MessageKind, type MessageStatus } from "@/lib/base/types/messages";
import { instant, linkColumns, oneOf, ownedColumns } from "../columns";
import { organizations } from "./organizations";

/** Something to tell a customer or a supplier. It has no words until it is sent, so that they are true then. */
export const messages = pgTable(
  "messages",
  {
    ...ownedColumns(),
    kind: text().$type<MessageKind | "code">().notNull(),
    subjectId: text().notNull(),
    /** A customer or a beneficiary. It has no key, so that queueing waits for no lock, and it may have been merged. */
    partyId: text().notNull(),
    /** What it was queued for, once. Null if someone asked for it. */
    cause: text(),
    /** One of many, which waits for all the others. */
    bulk: boolean().notNull().default(false),
    status: text().$type<MessageStatus>().notNull().default("queued"),
    /** Why it waits, or what became of it. */
    detail: text(),
    attempts: integer().notNull().default(0),
    dueAt: instant(),
    endedAt: instant(),
    /** The address that it was last tried at. */
    recipient: text(),
    /** Whether its outgoing event has been made. */
    announced: boolean().notNull().default(false),
    /** That event's text, link and phone; or a code, until it is sent. */
    sealedContent: text(),
    /** A reminder's link that stops them. */
    ...linkColumns(),
  },
  (t) => [
    oneOf(t.status, MESSAGE_STATUSES),
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    uniqueIndex("messages_cause_key").on(t.subjectId, t.kind, t.cause),
    uniqueIndex("messages_waiting_key").on(t.subjectId, t.kind).where(sql`${t.status} = 'queued'`),
    index("messages_due_idx").on(t.bulk, t.dueAt).where(sql`${t.dueAt} is not null`),
    index("messages_party_idx").on(t.partyId, t.createdAt),
    index("messages_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("messages_ended_idx").on(t.endedAt),
  ],
);

/** One row for each organization and mode. Without it, every kind is off. */
export const messageSettings = pgTable(
  "message_settings",
  {
    ...ownedColumns(),
    enabled: text().array().$type<MessageKind[]>().notNull().default([]),
    /** The kinds that go only when someone presses Send. */
    manual: text().array().$type<MessageKind[]>().notNull().default([]),
    openings: jsonb().$type<Partial<Record<MessageKind, string>>>().notNull().default({}),
    /** Days after an invoice is due, or before it if negative. */
    reminderDays: integer().array().notNull(),
    /** Only in test mode. */
    atNight: boolean().notNull().default(false),
    /** When the schedule is next looked at, and the first day that it has not finished. */
    remindAt: instant(),
    remindFrom: date(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    uniqueIndex("message_settings_owner_key").on(t.organizationId, t.mode),
    index("message_settings_remind_idx").on(t.remindAt).where(sql`${t.remindAt} is not null`),
  ],
);

export type MessageRow = typeof messages.$inferSelect;
export type MessageSettings = typeof messageSettings.$inferSelect;
