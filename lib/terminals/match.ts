import { and, desc, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { instructions } from "@/db/schema/instructions";
import { type Payment, payments } from "@/db/schema/payments";
import { type Refund, refunds } from "@/db/schema/refunds";
import { closeInstruction } from "@/lib/instructions/close";
import { learnProviderId, lockByProviderId } from "@/lib/status/match";
import { loadMovement, lockMovement, movementKind, tableOf } from "@/lib/status/tables";
import type { TerminalEvent } from "./types";

/** `capture` is set for an event that names one of our captures: the last that was asked for, or an earlier one. */
export type Match = { refund: Refund } | { payment: Payment; capture?: "last" | "earlier" };

/** Finds and locks what a webhook is about. One that names our reference settles a call whose reply was lost. */
export async function matchEvent(tx: Transaction, connectionId: string, event: TerminalEvent): Promise<Match | null> {
  const capture = await matchCapture(tx, connectionId, event.reference);
  if (capture) return capture;

  const named = { providerId: event.transactionId, nonce: event.reference };
  const original = event.result === "voided" ? event.originalTransactionId : null;
  const row =
    (await lockByProviderId<Refund>(tx, refunds, connectionId, named)) ??
    (await lockByProviderId<Payment>(tx, payments, connectionId, named)) ??
    (original && (await lockByProviderId<Payment>(tx, payments, connectionId, { providerId: original, nonce: null })));
  if (!row) return null;
  const { method } = ("paymentId" in row ? await loadMovement(tx, row.paymentId) : row) as Payment;
  if (method !== "terminal") return null;

  if (row.providerId === null) {
    await learnProviderId(tx, tableOf(row.id), row, event.transactionId);
    await closeInstruction(tx, { subjectId: row.id, kind: `${movementKind(row.id)}.create` }, "done");
  }
  return "paymentId" in row ? { refund: row } : { payment: row };
}

async function matchCapture(tx: Transaction, connectionId: string, reference: string | null): Promise<Match | null> {
  if (reference === null) return null;
  const captures = and(eq(instructions.connectionId, connectionId), eq(instructions.kind, "payment.capture"));
  const [named] = await tx
    .select()
    .from(instructions)
    .where(and(captures, eq(instructions.nonce, reference)));
  if (!named) return null;

  const payment = (await lockMovement(tx, named.subjectId)) as Payment;
  const [last] = await tx
    .select()
    .from(instructions)
    .where(and(captures, eq(instructions.subjectId, payment.id)))
    .orderBy(desc(instructions.createdAt))
    .limit(1);
  return { payment, capture: last?.id === named.id ? "last" : "earlier" };
}
