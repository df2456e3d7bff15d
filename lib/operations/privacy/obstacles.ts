import { and, eq, gt, inArray, isNotNull, isNull, notInArray, type SQL } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Executor } from "@/db/client";
import { attentionItems } from "@/db/schema/attention";
import { cards } from "@/db/schema/cards";
import { instructions } from "@/db/schema/instructions";
import { invoices, tenders } from "@/db/schema/invoices";
import { linkRequests } from "@/db/schema/linked-accounts";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { debitOrders } from "@/db/schema/softycomp";
import { subscriptions } from "@/db/schema/subscriptions";
import { AGREEMENT_STATUSES, hasEnded } from "@/lib/base/types/agreements";
import { OPEN_STATUSES } from "@/lib/engine/status/moves";
import type { Person } from "./person";

/** Something that still needs the customer's details, and what to do about it. */
export interface Obstacle {
  id: string;
  text: string;
}

const STANDING = AGREEMENT_STATUSES.filter((status) => !hasEnded(status));

const CHECKS: [subject: PgColumn, open: SQL | undefined, text: string][] = [
  [mandates.id, inArray(mandates.status, STANDING), "A mandate has not ended. Revoke or cancel it."],
  [
    debitOrders.id,
    notInArray(debitOrders.status, ["cancelled", "failed", "unlisted"]),
    "A debit order has not ended. Cancel it.",
  ],
  [subscriptions.id, inArray(subscriptions.status, STANDING), "A subscription has not ended. Cancel it."],
  [payments.id, inArray(payments.status, OPEN_STATUSES), "A payment is open. Cancel it, or wait for it to end."],
  [invoices.id, eq(invoices.status, "open"), "An invoice is open. Collect it, write it off, or void it."],
  [tenders.id, gt(tenders.amount, tenders.allocated), "They have credit. Refund it."],
  [refunds.id, inArray(refunds.status, OPEN_STATUSES), "A refund is open. Wait for it to end."],
  [payouts.id, inArray(payouts.status, OPEN_STATUSES), "A payout is open. Wait for it to end."],
  [cards.id, notInArray(cards.status, ["open", "deleted"]), "Stitch holds a saved card. Delete it."],
  [linkRequests.id, inArray(linkRequests.state, ["identifying"]), "An account is being linked. Wait for that to end."],
  [instructions.subjectId, isNotNull(instructions.dueAt), "A request to the provider has no answer yet. Wait for it."],
  [
    attentionItems.subjectId,
    // Erasure unlinks their accounts, which settles these kinds.
    and(isNull(attentionItems.resolvedAt), notInArray(attentionItems.kind, ["review", "relink"])),
    "Something needs attention. Settle it, or mark it as handled.",
  ],
];

/** One for each record that stands in the way. */
export async function obstaclesTo(tx: Executor, person: Person): Promise<Obstacle[]> {
  const texts = new Map<string, string>();
  for (const [subject, open, text] of CHECKS) {
    const rows = await tx
      .select({ id: subject })
      .from(subject.table as PgTable)
      .where(and(person.owns(subject), open));
    for (const { id } of rows) if (!texts.has(String(id))) texts.set(String(id), text);
  }
  return Array.from(texts, ([id, text]) => ({ id, text }));
}
