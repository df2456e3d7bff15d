import { and, eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { type CardTry, cardTries } from "@/db/schema/cards";
import { type Payment, payments } from "@/db/schema/payments";
import { now } from "@/lib/clock";
import { PAYDESK } from "@/lib/events/record";
import { closeInstruction } from "@/lib/instructions/close";
import { awaitsCard, isPastExpiry } from "@/lib/payments/rules";
import { nonceOf, tryOf } from "@/lib/recovery/marks";
import { type Cause, changeStatus } from "@/lib/status/change";
import { setNextPoll } from "@/lib/status/schedule";
import { lockMovement } from "@/lib/status/tables";
import type { Observation, Standing } from "@/lib/status/types";
import { sealFields } from "./fields";
import type { CardFields } from "./input";
import { AWAITS_3DS, MAX_TRIES } from "./rules";

// A link has one try under way at most. Another can begin only once the provider has said that the last one ended unpaid.

type NewTry = Pick<CardTry, "nonce" | "cardId" | "customerPresent">;

/** The nonce of a locked link's next try. */
export async function nextNonce(tx: Transaction, { id }: Payment): Promise<string> {
  const earlier = await tx.select({ nonce: cardTries.nonce }).from(cardTries).where(eq(cardTries.paymentId, id));
  return nonceOf(id, Math.max(earlier.length, ...earlier.map(({ nonce }) => tryOf(nonce))) + 1);
}

export async function addTry(tx: Transaction, payment: Payment, attempt: NewTry, fields: CardFields): Promise<void> {
  await tx.insert(cardTries).values({
    ...attempt,
    organizationId: payment.organizationId,
    connectionId: payment.connectionId,
    paymentId: payment.id,
    createdAt: now(),
    sealedFields: sealFields(attempt.nonce, fields),
  });
}

/** Assumed: Stitch shows a hold as pending, for any reason but 3-D Secure. */
export function asHeld(payment: Payment, seen: Observation): Observation {
  if (!payment.hold || seen.kind !== "payment" || seen.status !== "pending") return seen;
  return seen.statusReason === AWAITS_3DS || seen.statusReason === null
    ? seen
    : { ...seen, status: "authorized", statusReason: null };
}

export async function endsOnlyTheTry(tx: Transaction, payment: Payment, seen: Standing): Promise<boolean> {
  if (!payment.retryable || (payment.status !== "queued" && payment.status !== "pending")) return false;
  if (seen.status !== "cancelled") return seen.status === "failed";
  return (await tx.$count(cardTries, and(eq(cardTries.nonce, payment.nonce ?? ""), eq(cardTries.abandoned, true)))) > 0;
}

/** Opens a link again after a try that took nothing. The row is locked. */
export async function endTry(tx: Transaction, payment: Payment, ending: Standing, cause: Cause): Promise<void> {
  const { id, nonce, providerId } = payment;
  const detached = { nonce: null, providerId: null, providerUrl: null, cardName: null };
  await tx
    .update(cardTries)
    .set({ providerId })
    .where(eq(cardTries.nonce, nonce ?? ""));
  await tx.update(payments).set(detached).where(eq(payments.id, id));
  await closeInstruction(tx, { subjectId: id, kind: "payment.abandon" }, "done");

  const cancelled = await closeInstruction(tx, { subjectId: id, kind: "payment.cancel" }, "done");
  const spent = (await tx.$count(cardTries, eq(cardTries.paymentId, id))) >= MAX_TRIES;
  const status = cancelled ? "cancelled" : spent ? "failed" : "pending";
  const statusReason = ending.status === "cancelled" ? "abandoned" : (ending.statusReason ?? "authorizationFailed");
  const summary = status === "pending" ? "A card did not go through" : undefined;
  await changeStatus(
    tx,
    { ...payment, ...detached },
    { status, statusReason, statusDetail: ending.statusDetail, summary },
    cause,
  );
  await setNextPoll(tx, id, status === "pending" ? payment.expiresAt : null);
}

/** The poll of a link that waits for a card. Only time can change it. */
export function expireIfUnpaid(id: string): Promise<void> {
  return db().transaction(async (tx) => {
    const payment = (await lockMovement(tx, id)) as Payment;
    if (!awaitsCard(payment)) return;
    const due = isPastExpiry(payment);
    if (due)
      await changeStatus(
        tx,
        payment,
        { status: "expired", statusReason: null, statusDetail: null },
        { actor: PAYDESK },
      );
    await setNextPoll(tx, id, due ? null : payment.expiresAt);
  });
}
