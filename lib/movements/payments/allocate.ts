import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { events } from "@/db/schema/events";
import { type Payment, payments } from "@/db/schema/payments";
import { CURRENCY } from "@/lib/base/money/format";
import type { Feature } from "@/lib/engine/registry/feature";
import { type Cause, recordOn } from "@/lib/engine/status/change";
import { phaseOf } from "@/lib/engine/status/moves";
import type { Movement } from "@/lib/engine/status/tables";
import { loadCustomer } from "@/lib/parties/customers/load";
import { allocatePayment } from "@/lib/parties/debts/payments";
import { PAYDESK } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { claimsFor, isInTime, namedBy } from "./named";

/** Gives a locked payment a customer, or another one. */
export async function setCustomer(
  tx: Transaction,
  cause: Cause,
  payment: Payment,
  customerId: string,
): Promise<Payment> {
  if (payment.customerId === customerId) return payment;
  await updateRow(tx, payments, payment.id, { customerId });
  const summary = payment.customerId ? "Payment was moved to another customer" : "Payment was given its customer";
  const detail = payment.customerId && `It was under ${payment.customerId}.`;
  await recordOn(tx, { ...payment, customerId }, cause, { type: "assigned", summary, detail });
  return { ...payment, customerId };
}

/** Puts a locked payment that is on no account on the one that its reference names. One under way reserves its invoice. */
export async function allocateByReference(tx: Transaction, payment: Payment): Promise<Payment> {
  const { onAccount, mandateId, subscriptionId, currency, status, amount, refunded } = payment;
  if (onAccount || mandateId || subscriptionId || currency !== CURRENCY) return payment;
  const paid = status === "succeeded";
  if (paid ? payment.funds === "unsettled" || refunded === amount : phaseOf(status) !== "open") return payment;
  const [named] = await namedBy(tx, payment, [payment.reference]);
  if (!named || (payment.customerId ?? named.customerId) !== named.customerId) return payment;

  const madeHere =
    (await tx.$count(events, and(eq(events.subjectId, payment.id), eq(events.type, "payment.created")))) > 0;
  // One that was made here under a customer's reference is a sale. Another system's is not Paydesk's to withdraw.
  if (madeHere ? !named.invoice : !paid) return payment;
  const customer = await loadCustomer(tx, payment, named.customerId, "no key update");
  if (customer.erasedAt || (paid && !(await isInTime(tx, payment, named, payment.statusAt)))) return payment;

  const theirs = await setCustomer(tx, { actor: PAYDESK }, payment, customer.id);
  return allocatePayment(tx, PAYDESK, theirs, claimsFor(named, amount), { made: true });
}

/** A payment that reserved nothing, as when it was made elsewhere, goes by its reference when it is paid. */
async function followReference(tx: Transaction, row: Movement, cause: Cause, before?: Movement): Promise<void> {
  if (!("onAccount" in row) || row.status !== "succeeded" || before?.status === "succeeded" || cause.historic) return;
  // The features after this one, the rail and the timeline are all handed this same row.
  Object.assign(row, await allocateByReference(tx, row));
}

export const referenceWiring: Feature = { follow: followReference };
