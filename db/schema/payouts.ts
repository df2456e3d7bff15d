import { foreignKey, index, pgTable, text, unique } from "drizzle-orm/pg-core";
import type { Clearing } from "@/lib/status/types";
import { instant, ownedColumns } from "../columns";
import { trackedColumns, trackedConstraints } from "../tracked";
import { organizations } from "./organizations";

const bankAccountColumns = () => ({
  name: text().notNull(),
  bank: text().notNull(),
  sealedAccountNumber: text().notNull(),
  last4: text().notNull(),
});

export const beneficiaries = pgTable(
  "beneficiaries",
  { ...ownedColumns(), ...bankAccountColumns(), removedAt: instant() },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    unique("beneficiaries_owner_key").on(t.organizationId, t.mode, t.id),
    index("beneficiaries_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("beneficiaries_account_idx").on(t.organizationId, t.bank, t.last4),
  ],
);

export const payouts = pgTable(
  "payouts",
  {
    ...trackedColumns(),
    // A payout has its own copy of the account, so that it goes where its sender saw it going.
    ...bankAccountColumns(),
    beneficiaryId: text(),
    /** Null for an imported payout: the provider's list does not report it. */
    clearing: text().$type<Clearing>(),
  },
  (t) => [
    ...trackedConstraints("payouts", t),
    foreignKey({
      name: "payouts_beneficiary_fk",
      columns: [t.organizationId, t.mode, t.beneficiaryId],
      foreignColumns: [beneficiaries.organizationId, beneficiaries.mode, beneficiaries.id],
    }),
    index("payouts_beneficiary_idx").on(t.beneficiaryId, t.createdAt, t.id),
  ],
);

export type Beneficiary = typeof beneficiaries.$inferSelect;
export type Payout = typeof payouts.$inferSelect;
