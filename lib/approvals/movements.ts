import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Payment } from "@/db/schema/payments";
import { beneficiaries, type Payout } from "@/db/schema/payouts";
import type { Refund } from "@/db/schema/refunds";
import type { Context } from "@/lib/access/context";
import { loadAccount } from "@/lib/accounts/load";
import { hashToken } from "@/lib/auth/tokens";
import { openAccount } from "@/lib/beneficiaries/account";
import { found } from "@/lib/errors";
import { instruct } from "@/lib/instructions/instruct";
import { refundObstacle } from "@/lib/refunds/obstacle";
import { changeStatus, recordOn } from "@/lib/status/change";
import { lockMovement, type Movement, movementKind } from "@/lib/status/tables";
import { headline, nameMovement } from "@/lib/status/words";
import type { Approvable } from "./approvable";
import { type ApprovalRequest, admit } from "./gate";

// A refund's or payout's way through the queue. Until it is approved it has no instruction, so nothing can send it.

/** A payout's sealed account number is bound to its row, and differs whenever the number does. */
function fingerprint(row: Movement): string {
  const destination =
    "paymentId" in row ? row.paymentId : "bank" in row && [row.name, row.bank, row.sealedAccountNumber];
  return hashToken(JSON.stringify([row.amount, row.currency, row.connectionId, destination]));
}

/** Queues a new refund or payout, or has it wait for approval. */
export async function submitMovement(
  tx: Transaction,
  ctx: Context,
  row: Refund | Payout,
  about: Pick<ApprovalRequest, "summary" | "warnings">,
): Promise<void> {
  const kind = "paymentId" in row ? "refund" : "payout";
  await recordOn(tx, row, ctx, { type: "created", summary: headline(kind, row, "queued") });
  if (await admit(tx, ctx, { ...about, kind, subjectId: row.id, amount: row.amount, fingerprint: fingerprint(row) })) {
    await instruct(tx, row, `${kind}.create`, row.nonce ?? undefined);
  } else {
    await changeStatus(tx, row, { status: "awaiting_approval", statusReason: null, statusDetail: null }, ctx);
  }
}

export const MOVEMENT_APPROVAL: Approvable<Movement> = {
  lock: lockMovement,
  fingerprint,
  async obstacle(tx, row) {
    if ("paymentId" in row) return refundObstacle(tx, (await lockMovement(tx, row.paymentId)) as Payment);
    return "bank" in row ? whyPayeeChanged(tx, row) : null;
  },
  async release(tx, row, actor) {
    const kind = movementKind(row.id);
    const summary = `${nameMovement(kind, row)} was released to be sent`;
    await changeStatus(tx, row, { status: "queued", statusReason: null, statusDetail: null, summary }, { actor });
    await instruct(tx, row, `${kind}.create`, row.nonce ?? undefined);
  },
  async drop(tx, row, status, actor) {
    await changeStatus(tx, row, { status, statusReason: null, statusDetail: null }, { actor });
  },
};

async function whyPayeeChanged(tx: Transaction, payout: Payout): Promise<string | null> {
  if (payout.accountId && (await loadAccount(tx, payout, payout.accountId)).status !== "active") {
    return "Its linked account has since been unlinked or held for review.";
  }
  if (!payout.beneficiaryId) return null;
  const saved = found(
    await tx.select().from(beneficiaries).where(eq(beneficiaries.id, payout.beneficiaryId)).for("share"),
    "beneficiary",
  );
  if (saved.removedAt) return "Its beneficiary has since been removed.";
  const same = saved.bank === payout.bank && openAccount(saved).accountNumber === openAccount(payout).accountNumber;
  return same
    ? null
    : "Its beneficiary's bank details have since changed. A payout to the new ones needs its own approval.";
}
