import { sql } from "drizzle-orm";
import { index, integer, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import { INSTRUCTION_STATES, type InstructionKind, type InstructionState } from "@/lib/base/types/instructions";
import { instant, oneOf, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";

/** Something that Paydesk has undertaken to ask of a provider. */
export const instructions = pgTable(
  "instructions",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    kind: text().$type<InstructionKind>().notNull(),
    subjectId: text().notNull(),
    nonce: text().notNull().unique(),
    state: text().$type<InstructionState>().notNull().default("waiting"),
    attempts: integer().notNull().default(0),
    /** When an attempt last ended in a way that may have taken effect. */
    uncertainAt: instant(),
    /** The next attempt while waiting; the end of the sender's lease while sending; null once closed. */
    dueAt: instant(),
    lastError: text(),
  },
  (t) => [
    oneOf(t.state, INSTRUCTION_STATES),
    connectionKey("instructions", t),
    index("instructions_due_idx").on(t.dueAt).where(sql`${t.dueAt} is not null`),
    uniqueIndex("instructions_open_key").on(t.subjectId, t.kind).where(sql`${t.dueAt} is not null`),
  ],
);

/** A request to a provider and its answer, with secrets and account numbers masked. */
export const exchanges = pgTable(
  "exchanges",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    subjectId: text().notNull(),
    operation: text().notNull(),
    request: text().notNull(),
    httpStatus: integer(),
    response: text().notNull(),
  },
  (t) => [
    connectionKey("exchanges", t),
    index("exchanges_age_idx").on(t.createdAt),
    index("exchanges_subject_idx").on(t.subjectId, t.createdAt),
  ],
);

export type Instruction = typeof instructions.$inferSelect;
