import { and, eq, isNotNull } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { cardTries } from "@/db/schema/cards";
import { events } from "@/db/schema/events";
import { type Payment, payments } from "@/db/schema/payments";
import { AppError } from "@/lib/base/errors";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { lockAccount } from "@/lib/parties/debts/load";
import { allocatePayment, releasePayment } from "@/lib/parties/debts/payments";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { isAboutErased } from "@/lib/platform/erasures/late";
import { setCustomer } from "./allocate";

export const ASSIGNED = "payment.assigned";

const schema = z.object({
  id: line("a payment's id", 40),
  customerId: z.string("Choose a customer.").min(1, "Choose a customer.").max(40),
  /** The customer whom the form showed, where it corrects an earlier choice. */
  from: z.string().optional(),
});

/** Gives a payment that was made with no customer its customer, or corrects that choice. One that is on an account moves to the other. */
export async function assignPayment(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payments.write");
  const { id, customerId, from } = parseInput(schema, raw);
  await db().transaction(async (tx) => {
    const customer = await usableCustomer(tx, ctx, customerId);
    const payment = await findOwned(tx, payments, ctx, id, "payment", "no key update");
    if (payment.customerId === customer.id) return;
    const refusal = payment.customerId && (await whyFixed(tx, payment, from));
    if (refusal) throw new AppError("conflict", refusal);

    if (!payment.onAccount) return void (await setCustomer(tx, ctx, payment, customer.id));

    authorize(ctx, "invoices.write");
    for (const each of [payment.customerId ?? "", customer.id].sort()) await lockAccount(tx, ctx, each);
    const freed = await releasePayment(tx, ctx.actor, payment);
    await allocatePayment(tx, ctx.actor, await setCustomer(tx, ctx, freed, customer.id), []);
  });
  return { id };
}

async function whyFixed(tx: Transaction, payment: Payment, from: string | undefined): Promise<string | null> {
  const { id } = payment;
  if (!(await tx.$count(events, and(eq(events.subjectId, id), eq(events.type, ASSIGNED)))))
    return "This payment was made for its customer, so it stays theirs.";
  if (payment.customerId !== from) return "This payment has just been given another customer. Check it first.";
  if (await isAboutErased(tx, payment, id)) return "This payment's customer was erased, so it stays theirs.";
  if (await tx.$count(cardTries, and(eq(cardTries.paymentId, id), isNotNull(cardTries.cardId))))
    return "This customer's saved card was used for it, so it stays theirs.";
  return null;
}
