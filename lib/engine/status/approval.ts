import type { Transaction } from "@/db/client";
import type { Payout } from "@/db/schema/payouts";
import type { Refund } from "@/db/schema/refunds";
import { standing } from "@/lib/base/types/movements";
import type { Approvable } from "@/lib/engine/approvals/approvable";
import { type ApprovalRequest, admit } from "@/lib/engine/approvals/gate";
import { instruct } from "@/lib/engine/outbox/instruct";
import type { Context } from "@/lib/platform/access/context";
import { hashToken } from "@/lib/platform/auth/tokens";
import { changeStatus, recordOn, tellFeatures } from "./change";
import { lockMovement, movementKind } from "./tables";
import { headline, nameMovement } from "./words";

// A refund's or payout's way through the queue. Until it is approved it has no instruction, so nothing can send it.

/** A payout's sealed account number is bound to its row, and differs whenever the number does. */
function fingerprint(row: Refund | Payout): string {
  const destination = "paymentId" in row ? row.paymentId : [row.name, row.bank, row.sealedAccountNumber];
  return hashToken(JSON.stringify([row.amount, row.currency, row.connectionId, destination]));
}

/** Queues a new refund or payout, or has it wait for approval. */
export async function submitMovement(
  tx: Transaction,
  ctx: Context,
  row: Refund | Payout,
  about: Pick<ApprovalRequest, "summary" | "warnings">,
): Promise<void> {
  const kind = movementKind(row.id) as "refund" | "payout";
  await recordOn(tx, row, ctx, { type: "created", summary: headline(kind, row, "queued") });
  await tellFeatures(tx, row, ctx);
  if (await admit(tx, ctx, { ...about, kind, subjectId: row.id, amount: row.amount, fingerprint: fingerprint(row) })) {
    await instruct(tx, row, `${kind}.create`, row.nonce ?? undefined);
  } else {
    await changeStatus(tx, row, standing("awaiting_approval"), ctx);
  }
}

/** Refunds and payouts each add their own `obstacle`. */
export const MOVEMENT_APPROVAL: Approvable<Refund | Payout> = {
  lock: (tx, id) => lockMovement(tx, id) as Promise<Refund | Payout>,
  fingerprint,
  async release(tx, row, actor) {
    const kind = movementKind(row.id);
    const summary = `${nameMovement(kind, row)} was released to be sent`;
    await changeStatus(tx, row, { status: "queued", statusReason: null, statusDetail: null, summary }, { actor });
    await instruct(tx, row, `${kind}.create`, row.nonce ?? undefined);
  },
  async drop(tx, row, status, actor) {
    await changeStatus(tx, row, standing(status), { actor });
  },
};
