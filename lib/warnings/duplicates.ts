import { and, desc, gte, notInArray, or, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { payouts } from "@/db/schema/payouts";
import { ownedBy } from "@/lib/access/owned";
import type { Owner } from "@/lib/access/types";
import { DAY, fromNow } from "@/lib/clock";
import { formatMoney } from "@/lib/money/format";
import { ago, among, finder, type IntendedPayout, keyIn, keyOf, type Rule } from "./candidates";

const SAME_AMOUNT = 7 * DAY;
const SAME_REFERENCE = 60 * DAY;

type Keyed = Parameters<typeof keyOf>[0] & { amount: number; reference: string };

const amountKey = (payout: Keyed): string => `${keyOf(payout)}/${payout.amount}`;
const referenceKey = (payout: Keyed): string => `${keyOf(payout)}/${payout.reference}`;

/** The same account has a recent payout with the same reference or amount, which was paid or may yet be. */
export async function duplicateRule(tx: Executor, owner: Owner, intended: IntendedPayout[]): Promise<Rule> {
  const { id, name, bank, last4, sealedAccountNumber, amount, reference, createdAt } = payouts;
  const recently = fromNow(-SAME_AMOUNT);
  const rows = await tx
    .select({ id, name, bank, last4, sealedAccountNumber, amount, reference, createdAt })
    .from(payouts)
    .where(
      and(
        ownedBy(payouts, owner),
        gte(createdAt, fromNow(-SAME_REFERENCE)),
        notInArray(payouts.status, ["failed", "cancelled", "rejected", "reversed", "expired"]),
        or(
          and(gte(createdAt, recently), among(sql`${keyIn(payouts)} || '/' || ${amount}`, intended.map(amountKey))),
          among(sql`${keyIn(payouts)} || '/' || ${reference}`, intended.map(referenceKey)),
        ),
      ),
    )
    .orderBy(desc(createdAt));

  const byReference = finder(rows, (payout) => referenceKey(payout).toLowerCase());
  const byAmount = finder(
    rows.filter((row) => row.createdAt >= recently),
    amountKey,
  );
  return (payout) => {
    const earlier = byAmount(payout) ?? byReference(payout);
    if (!earlier) return undefined;
    return `This may be a duplicate: a payout of ${formatMoney(earlier.amount)} with the reference ${earlier.reference} was made to this account ${ago(earlier.createdAt)}.`;
  };
}
