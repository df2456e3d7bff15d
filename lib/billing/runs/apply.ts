import { and, arrayOverlaps, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Payment, payments } from "@/db/schema/payments";
import { type RunLine, runFiles, runLines } from "@/db/schema/runs";
import type { Actor } from "@/lib/base/types/access";
import type { Status } from "@/lib/base/types/movements";
import { changeStatus } from "@/lib/engine/status/change";
import { judge } from "@/lib/engine/status/moves";
import { nameMovement } from "@/lib/engine/status/words";
import { raiseAttention } from "@/lib/platform/attention/items";
import { updateRow } from "@/lib/platform/rows";
import type { FileResult, Verdict } from "@/lib/providers/stitch/files/results";
import { moveDay } from "./check";

/** A duplicate nonce is always our own file, sent again: the provider has the collection. */
const STATUS_OF: Record<Exclude<Verdict, "unknown">, Status> = {
  accepted: "submitted",
  duplicate: "submitted",
  succeeded: "succeeded",
  failed: "failed",
  unpaid: "reversed",
};

interface Row {
  result: FileResult;
  line: RunLine;
  /** From a reply, which speaks only of one copy of one file. An output speaks of the debit itself. */
  reply: boolean;
}

/** Moves a locked collection by the table of allowed moves. Returns the same row if nothing is new. */
export async function applyResult(tx: Transaction, before: Payment, row: Row, actor: Actor): Promise<Payment> {
  const { result, line, reply } = row;
  if (result.verdict === "unknown") return before;
  const status = STATUS_OF[result.verdict];
  if (reply && status === "failed") {
    if (before.status === "submitted") {
      await alarm(tx, before, "Stitch accepted it, and another reply refuses it. It may still be collected.");
      return before;
    }
    // It has gone back into a later run, whose own reply decides.
    if (before.runId !== null && before.runId !== line.runId) return before;
  }
  const revived = status === "submitted" && (await endedTooSoon(tx, before, row));
  if (revived) await alarm(tx, before, `Paydesk had it as ${before.status}, but Stitch has accepted it.`);
  const troubled = status === "failed" || status === "reversed";
  const seen = { status, statusReason: troubled ? result.reason : null, statusDetail: troubled ? result.detail : null };
  const verdict = judge(before, seen, revived);
  const refunded = verdict.adopt && before.refunded + before.refunding > 0;

  let payment = before;
  if (verdict.adopt && status !== before.status && !refunded) {
    // It had gone back, but the provider took it after all.
    if (before.status === "queued" || before.runId === null) {
      await updateRow(tx, payments, before.id, { runId: line.runId });
      payment = { ...payment, runId: line.runId };
    }
    payment = (await changeStatus(tx, payment, seen, { actor })) as Payment;
  }
  if (result.day && result.verdict === "accepted" && result.day > (payment.dueOn ?? "")) {
    await moveDay(tx, payment, result.day, "Stitch does not collect on the day that was asked for.");
    payment = { ...payment, dueOn: result.day };
  }

  const rivals = verdict.conflict && status !== before.status && [status, before.status].includes("succeeded");
  if (rivals || refunded)
    await alarm(tx, before, `Paydesk had it as ${before.status}, and a file from Stitch says ${result.status}.`);
  if (status === "succeeded" && result.collectionId) await noteDebit(tx, payment, line, result.collectionId);

  // An unpaid row's reference may be that of the settlement which took the money back.
  const { settlementReference } = result;
  if (status === "succeeded" && settlementReference && settlementReference !== payment.settlementReference) {
    await updateRow(tx, payments, payment.id, { settlementReference });
    payment = { ...payment, settlementReference };
  }
  return payment;
}

/** Whether a collection that Stitch accepts was ended by Paydesk's word or a reply's, and not by the bank's. */
async function endedTooSoon(tx: Transaction, payment: Payment, { result, line, reply }: Row): Promise<boolean> {
  if (payment.status === "cancelled") return true;
  if (payment.status !== "failed" || !reply || result.verdict !== "accepted") return false;
  const outputs = and(eq(runFiles.kind, "output"), arrayOverlaps(runFiles.runIds, [line.runId, payment.runId ?? ""]));
  return (await tx.$count(runFiles, and(eq(runFiles.connectionId, payment.connectionId), outputs))) === 0;
}

async function noteDebit(tx: Transaction, payment: Payment, line: RunLine, collectionId: string): Promise<void> {
  if (line.collectionId === collectionId) return;
  if (line.collectionId) return alarm(tx, payment, "Stitch reports it as collected twice, under two ids.");
  line.collectionId = collectionId;
  await tx
    .update(runLines)
    .set({ collectionId })
    .where(and(eq(runLines.runId, line.runId), eq(runLines.line, line.line)));
}

function alarm(tx: Transaction, payment: Payment, what: string): Promise<void> {
  return raiseAttention(tx, payment, {
    kind: "conflict",
    title: `${nameMovement("payment", payment)} differs at Stitch (${payment.reference})`,
    advice: `${what} Ask Stitch's support what was collected before you collect it again or pay it back.`,
  });
}
