import { sql } from "drizzle-orm";
import { check, foreignKey, index, jsonb, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import {
  type Findings,
  type Holder,
  VERIFICATION_STATUSES,
  type VerificationStatus,
} from "@/lib/base/types/verifications";
import { bankAccountColumns, instant, oneOf, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";
import { beneficiaries } from "./payouts";

export const verifications = pgTable(
  "verifications",
  {
    ...ownedColumns(),
    // Its own copy of the account, so that an answer stays with the account that was asked about.
    ...bankAccountColumns(),
    connectionId: text().notNull(),
    beneficiaryId: text().notNull(),
    holderKind: text().$type<Holder["kind"]>().notNull(),
    sealedHolder: text(),
    status: text().$type<VerificationStatus>().notNull(),
    /** Why it failed, or why it is still pending. */
    statusReason: text(),
    statusAt: instant().notNull(),
    findings: jsonb().$type<Findings>(),
    nextAskAt: instant(),
    /** When it stopped speaking for the beneficiary. */
    retiredAt: instant(),
  },
  (t) => [
    oneOf(t.status, VERIFICATION_STATUSES),
    connectionKey("verifications", t),
    foreignKey({
      name: "verifications_beneficiary_fk",
      columns: [t.organizationId, t.mode, t.beneficiaryId],
      foreignColumns: [beneficiaries.organizationId, beneficiaries.mode, beneficiaries.id],
    }),
    check("verifications_holder_wiped", sql`(${t.status} = 'pending') = (${t.sealedHolder} is not null)`),
    uniqueIndex("verifications_current_key").on(t.beneficiaryId).where(sql`${t.retiredAt} is null`),
    index("verifications_owner_idx").on(t.organizationId, t.mode, t.createdAt),
    index("verifications_due_idx").on(t.nextAskAt).where(sql`${t.nextAskAt} is not null`),
  ],
);

export type Verification = typeof verifications.$inferSelect;
