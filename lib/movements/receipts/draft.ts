import { db } from "@/db/client";
import { organizations } from "@/db/schema/organizations";
import type { Payment } from "@/db/schema/payments";
import type { Payout } from "@/db/schema/payouts";
import type { Refund } from "@/db/schema/refunds";
import { AppError } from "@/lib/base/errors";
import type { Mode } from "@/lib/base/types/access";
import type { Brand } from "@/lib/base/types/letterhead";
import { brandOf } from "@/lib/organizations/settings/letterhead";
import { loadRow } from "@/lib/platform/rows";
import { hasReceipt } from "./offer";

export interface Receipt {
  id: string;
  merchant: string;
  brand: Brand;
  mode: Mode;
  timeZone: string;
  title: string;
  /** What the amount is: "Amount paid". */
  caption: string;
  amount: number;
  currency: string;
  reversed: boolean;
  /** When it succeeded, or was reversed. */
  at: Date;
  facts: Record<string, string | null | undefined>;
  /** A payment's refunds that succeeded or are under way, oldest first. */
  refunds: Pick<Refund, "id" | "amount" | "status" | "statusAt">[];
  refunded: number;
}

type Particulars = Pick<Receipt, "title" | "caption" | "facts"> & Partial<Receipt>;

export async function draftReceipt(
  row: Payment | Refund | Payout,
  particularsOf: (merchant: string) => Particulars,
): Promise<Receipt> {
  if (!hasReceipt(row)) throw new AppError("not_found", "Only money that has been paid has a receipt.");
  const organization = await loadRow(db(), organizations, row.organizationId, "organization");
  const particulars = particularsOf(organization.name);
  return {
    id: row.id,
    merchant: organization.name,
    brand: brandOf(organization),
    mode: row.mode,
    timeZone: organization.timeZone,
    amount: row.amount,
    currency: row.currency,
    reversed: row.status === "reversed",
    at: row.statusAt,
    refunds: [],
    refunded: 0,
    ...particulars,
    facts: { ...particulars.facts, Reference: row.reference, ID: row.id, "Provider's ID": row.providerId },
  };
}
