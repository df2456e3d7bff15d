import { sql } from "drizzle-orm";
import { boolean, foreignKey, index, type PgColumn, pgTable, text, unique } from "drizzle-orm/pg-core";
import type { Clearing } from "@/lib/base/types/movements";
import { bankAccountColumns, instant, ownedColumns } from "../columns";
import { textIndex } from "../text-index";
import { trackedColumns, trackedConstraints } from "../tracked";
import { linkedAccounts } from "./linked-accounts";
import { organizations } from "./organizations";

export const beneficiaries = pgTable(
  "beneficiaries",
  {
    ...ownedColumns(),
    ...bankAccountColumns(),
    /** Where a remittance advice goes. */
    email: text(),
    accountChangedAt: instant(),
    removedAt: instant(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    unique("beneficiaries_owner_key").on(t.organizationId, t.mode, t.id),
    index("beneficiaries_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("beneficiaries_account_idx").on(t.organizationId, t.bank, t.last4),
  ],
);

export function payoutText(t: Record<"reference" | "name" | "last4", PgColumn>): PgColumn[] {
  return [t.reference, t.name, t.last4];
}

export const payouts = pgTable(
  "payouts",
  {
    ...trackedColumns(),
    // A payout has its own copy of the account, so that it goes where its sender saw it going.
    ...bankAccountColumns(),
    beneficiaryId: text(),
    /** The customer's linked account, if that is where it goes. */
    accountId: text(),
    /** Null for an imported payout: the provider's list does not report it. */
    clearing: text().$type<Clearing>(),
    /** What its sender was warned of. Empty for a batch's payout, whose row has them. */
    warnings: text().array().notNull().default([]),
    /** For a failure that was sent again: the confirmed batch that will do so, and then its payout. */
    retryId: text(),
    /** The payment, deposit or bank line whose credit it gives back to a customer. */
    creditOf: text(),
    /** It gave credit back, and was read back after a restore that lost the money which that credit was in. */
    untied: boolean().notNull().default(false),
  },
  (t) => [
    ...trackedConstraints("payouts", t),
    textIndex("payouts_text_idx", payoutText(t)),
    foreignKey({
      name: "payouts_beneficiary_fk",
      columns: [t.organizationId, t.mode, t.beneficiaryId],
      foreignColumns: [beneficiaries.organizationId, beneficiaries.mode, beneficiaries.id],
    }),
    foreignKey({
      name: "payouts_account_fk",
      columns: [t.organizationId, t.mode, t.accountId],
      foreignColumns: [linkedAccounts.organizationId, linkedAccounts.mode, linkedAccounts.id],
    }),
    index("payouts_account_idx").on(t.accountId, t.createdAt, t.id).where(sql`${t.accountId} is not null`),
    index("payouts_credit_idx").on(t.creditOf).where(sql`${t.creditOf} is not null`),
    index("payouts_untied_idx").on(t.organizationId, t.mode).where(sql`${t.untied}`),
    index("payouts_retry_idx").on(t.retryId).where(sql`${t.retryId} is not null`),
    index("payouts_beneficiary_idx").on(t.beneficiaryId, t.createdAt, t.id),
  ],
);

export type Beneficiary = typeof beneficiaries.$inferSelect;
export type Payout = typeof payouts.$inferSelect;
