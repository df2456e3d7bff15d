import { sql } from "drizzle-orm";
import { boolean, foreignKey, index, pgTable, text } from "drizzle-orm/pg-core";
import type { Clearing } from "@/lib/base/types/movements";
import { textIndex } from "../text-index";
import { trackedColumns, trackedConstraints } from "../tracked";
import { payments } from "./payments";

export const refunds = pgTable(
  "refunds",
  {
    ...trackedColumns(),
    paymentId: text().notNull(),
    reason: text().notNull(),
    /** Null for an imported refund: the provider does not report it. */
    clearing: text().$type<Clearing>(),
    /** For a failure that was sent again: the confirmed batch that will do so, and then its refund. */
    retryId: text(),
    /** What its payment had paid is owed again. Otherwise a credit note ends that much of the debt. */
    debtStands: boolean().notNull().default(false),
    /** The settlement that it was taken off. */
    settlementId: text(),
  },
  (t) => [
    ...trackedConstraints("refunds", t),
    foreignKey({
      name: "refunds_payment_fk",
      columns: [t.organizationId, t.connectionId, t.paymentId],
      foreignColumns: [payments.organizationId, payments.connectionId, payments.id],
    }),
    index("refunds_retry_idx").on(t.retryId).where(sql`${t.retryId} is not null`),
    index("refunds_payment_idx").on(t.paymentId),
    index("refunds_settlement_idx").on(t.settlementId).where(sql`${t.settlementId} is not null`),
    textIndex("refunds_text_idx", [t.reference]),
  ],
);

export type Refund = typeof refunds.$inferSelect;
