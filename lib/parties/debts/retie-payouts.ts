import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { deposits } from "@/db/schema/deposits";
import { tenders } from "@/db/schema/invoices";
import { payouts } from "@/db/schema/payouts";
import { bankLines } from "@/db/schema/statements";
import { found } from "@/lib/base/errors";
import { derivedId, nonceOf, readNonce } from "@/lib/base/nonces";
import type { Owner } from "@/lib/base/types/access";
import { postMovement } from "@/lib/engine/status/postings";
import { ownedBy } from "@/lib/platform/access/owned";
import { resolveAttention } from "@/lib/platform/attention/items";
import { PAYDESK } from "@/lib/platform/events/record";
import { followPayout } from "./payouts";

// A restore loses whose credit a later payout gave back. The provider still has its nonce, so that names the money.

/** Each tender's mark. It outlasts a deposit's or a bank line's id, which is new when either is imported again. */
async function marksOf(tx: Transaction, owner: Owner, among?: SQL): Promise<{ id: string; mark: string }[]> {
  const line = sql`${tenders.customerId} || ' ' || ${bankLines.day} || ' ' || ${bankLines.amount}`;
  const rows = await tx
    .select({ id: tenders.id, money: sql<string>`coalesce(${deposits.providerId}, ${line}, ${tenders.id})` })
    .from(tenders)
    .leftJoin(deposits, eq(deposits.id, tenders.id))
    .leftJoin(bankLines, eq(bankLines.id, tenders.id))
    .where(and(ownedBy(tenders, owner), among));
  return rows.map(({ id, money }) => ({ id, mark: derivedId("payout", "credit", money) }));
}

/** For a new payout of a tender's credit. Its tries count from 1, which no other payout's do. The caller holds the customer's lock. */
export async function creditNonce(tx: Transaction, owner: Owner, tenderId: string): Promise<string> {
  const { mark } = found(await marksOf(tx, owner, eq(tenders.id, tenderId)), "credit");
  let attempt = 1;
  while ((await tx.$count(payouts, eq(payouts.nonce, nonceOf(mark, attempt)))) > 0) attempt++;
  return nonceOf(mark, attempt);
}

export function givesCreditBack({ nonce }: { nonce: string | null }): boolean {
  return Boolean(readNonce("payout", nonce)?.attempt);
}

/** Takes the payouts that were read back out of the credit that they gave back, if that is among these tenders. */
export async function retiePayouts(tx: Transaction, owner: Owner, among?: SQL): Promise<void> {
  // Until it is tied, nobody who holds such a payout waits for a customer, so this order of locks is safe.
  const untied = and(ownedBy(payouts, owner), sql`${payouts.untied}`);
  const waiting = await tx.select({ id: payouts.id, nonce: payouts.nonce }).from(payouts).where(untied);
  if (waiting.length === 0) return;
  const byMark = new Map((await marksOf(tx, owner, among)).map(({ id, mark }) => [mark, id]));
  for (const { id, nonce } of waiting) {
    const creditOf = byMark.get(readNonce("payout", nonce)?.id ?? "");
    if (!creditOf) continue;
    const tying = tx.update(payouts).set({ creditOf, untied: false });
    for (const tied of await tying.where(and(untied, eq(payouts.id, id))).returning()) {
      await postMovement(tx, tied);
      await followPayout(tx, tied, PAYDESK);
      await resolveAttention(tx, id, ["restored"]);
    }
  }
}
