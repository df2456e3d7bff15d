import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Payment } from "@/db/schema/payments";
import type { Actor } from "@/lib/access/types";
import { raiseAttention, resolveAttention } from "@/lib/attention/items";
import { notAfterNow } from "@/lib/clock";
import { type NewEvent, PAYDESK, recordEvent } from "@/lib/events/record";
import { followHold } from "@/lib/holds/observe";
import { VOIDED } from "@/lib/holds/words";
import { enqueue } from "@/lib/jobs/enqueue";
import { followPayment } from "@/lib/payments/follow";
import { maskDigits } from "@/lib/secrets/mask";
import { beginUndoing } from "@/lib/terminals/undone";
import { phaseOf } from "./moves";
import { type Movement, movementKind, parentOf, tableOf } from "./tables";
import type { Standing } from "./types";
import { explainStatus, headline, nameMovement } from "./words";

export interface Cause {
  actor: Actor;
  /** Set for something that is long over: it goes on the timeline at this time, and alarms nobody. */
  historic?: Date;
}

/** Puts an event on a movement's timeline and its parent's. */
export function recordOn(
  tx: Transaction,
  row: Movement,
  cause: Cause,
  event: Pick<NewEvent, "type" | "summary" | "detail">,
): Promise<void> {
  const type = `${movementKind(row.id)}.${event.type}`;
  return recordEvent(
    tx,
    { ...row, actor: cause.actor },
    { ...event, type, subjectId: row.id, parentId: parentOf(row), createdAt: cause.historic },
  );
}

/** The only writer of a status. The caller holds the row's lock, and has judged the move. */
export async function changeStatus(
  tx: Transaction,
  row: Movement,
  next: Standing & { at?: Date | null; summary?: string; captured?: number },
  cause: Cause,
  /** Other columns of a payment to write with it. */
  facts: Partial<Payment> = {},
): Promise<Movement> {
  const table = tableOf(row.id);
  const { status } = next;
  const standing = {
    status,
    statusReason: next.statusReason,
    statusDetail: next.statusDetail && maskDigits(next.statusDetail),
    statusAt: notAfterNow(next.at),
  };
  const hold = "method" in row ? await followHold(tx, row, standing, next.captured) : {};
  await tx
    .update(table)
    .set({ ...facts, ...standing, ...hold })
    .where(eq(table.id, row.id));

  const retryAt = "method" in row ? await followPayment(tx, row, { ...row, ...standing }) : null;
  const changed = { ...row, ...standing, ...hold };
  await report(tx, changed, cause, { summary: next.summary, retryAt });

  const undone = "paymentId" in row && phaseOf(status) === "unmoved" && (await beginUndoing(tx, row.paymentId));
  if (undone) await changeStatus(tx, undone.payment, undone.next, { actor: PAYDESK });
  if (movementKind(row.id) !== "payment") await enqueue(tx, "refresh_float", [row.connectionId]);
  return { ...changed, ...facts };
}

/** Puts a new status on the timeline, and under Needs attention if it is trouble that no retry will mend. */
async function report(
  tx: Transaction,
  row: Movement,
  cause: Cause,
  { summary: given, retryAt }: { summary: string | undefined; retryAt: Date | null },
): Promise<void> {
  const kind = movementKind(row.id);
  const { status, statusReason } = row;
  const voided = statusReason === VOIDED;
  const troubled = !voided && (status === "paused" || status === "failed" || status === "reversed");
  const summary = given ?? (voided ? `${nameMovement(kind, row)} was voided` : headline(kind, row, status));
  const withdrawn = "mandateId" in row && row.mandateId !== null && status === "cancelled";
  const explained = troubled || withdrawn || (status === "pending" && statusReason !== null);
  const advice = explained ? explainStatus(kind, { ...row, retryAt }) : null;
  await Promise.all([
    recordOn(tx, row, cause, { type: status, summary, detail: advice }),
    resolveAttention(tx, row.id, ["paused", "failed"]),
  ]);
  if (troubled && !retryAt && (!cause.historic || status === "paused")) {
    await raiseAttention(tx, row, { kind: status, title: `${summary} (${row.reference})`, advice: advice ?? "" });
  }
}
