import { sql } from "drizzle-orm";
import { check, date, foreignKey, index, jsonb, pgTable, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { Mode } from "@/lib/base/types/access";
import {
  APPROVAL_STATES,
  type ApprovalKind,
  type ApprovalReason,
  type ApprovalState,
  type Proposal,
} from "@/lib/base/types/approvals";
import { cents, instant, oneOf, ownedColumns } from "../columns";
import { organizations } from "./organizations";

/** A row says that the rules have been chosen, even if it sets no limit. */
export const approvalPolicies = pgTable(
  "approval_policies",
  {
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    mode: text().$type<Mode>().notNull(),
    // Above these, one needs approval.
    refund: cents(),
    payout: cents(),
    run: cents(),
    // What each may send in a day without approval.
    person: cents(),
    apiClient: cents(),
    proposal: jsonb().$type<Proposal>(),
  },
  (t) => [primaryKey({ columns: [t.organizationId, t.mode] })],
);

/** What an actor has sent without approval on one of the organization's days. */
export const dailySpending = pgTable(
  "daily_spending",
  {
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    mode: text().$type<Mode>().notNull(),
    actorId: text().notNull(),
    day: date().notNull(),
    direction: text().$type<"in" | "out" | "waived">().notNull(),
    amount: cents().notNull(),
  },
  (t) => [
    primaryKey({ name: "daily_spending_pk", columns: [t.organizationId, t.mode, t.actorId, t.day, t.direction] }),
  ],
);

export const approvals = pgTable(
  "approvals",
  {
    ...ownedColumns(),
    kind: text().$type<ApprovalKind>().notNull(),
    subjectId: text().notNull(),
    amount: cents().notNull(),
    summary: text().notNull(),
    /** Stands for the exact amount and account that were asked for. */
    fingerprint: text().notNull(),
    reason: text().$type<ApprovalReason>().notNull(),
    /** What the requester was warned of. */
    warnings: text().array().notNull().default([]),
    requesterId: text().notNull(),
    requesterName: text().notNull(),
    state: text().$type<ApprovalState>().notNull().default("waiting"),
    deciderId: text(),
    deciderName: text(),
    decidedAt: instant(),
    note: text(),
  },
  (t) => [
    oneOf(t.state, APPROVAL_STATES),
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    check("approvals_by_another", sql`${t.state} <> 'approved' or ${t.deciderId} <> ${t.requesterId}`),
    uniqueIndex("approvals_waiting_key").on(t.subjectId).where(sql`${t.state} = 'waiting'`),
    index("approvals_subject_idx").on(t.subjectId, t.createdAt),
    index("approvals_list_idx").on(t.organizationId, t.mode, t.state, t.createdAt, t.id),
  ],
);

export type Approval = typeof approvals.$inferSelect;
