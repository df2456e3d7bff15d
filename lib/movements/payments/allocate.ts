import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { events } from "@/db/schema/events";
import { type Payment, payments } from "@/db/schema/payments";
import { CURRENCY } from "@/lib/base/money/format";
import type { Feature } from "@/lib/engine/registry/feature";
import { type Cause, recordOn } from "@/lib/engine/status/change";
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

/** A payment that reserved nothing, because it was made elsewhere or before its invoice, goes by its reference when it is paid. */
async function followReference(tx: Transaction, row: Movement, cause: Cause, before?: Movement): Promise<void> {
  if (!("onAccount" in row) || row.onAccount || row.status !== "succeeded" || before?.status === "succeeded") return;
  if (cause.historic || row.mandateId || row.subscriptionId || row.currency !== CURRENCY) return;
  const [named] = await namedBy(tx, row, [row.reference]);
  if (!named || (row.customerId ?? named.customerId) !== named.customerId) return;
  // One that was made here under a customer's reference was made as a sale.
  const madeHere = and(eq(events.subjectId, row.id), eq(events.type, "payment.created"));
  if (!named.invoice && (await tx.$count(events, madeHere)) > 0) return;
  const customer = await loadCustomer(tx, row, named.customerId, "no key update");
  if (customer.erasedAt || !(await isInTime(tx, row, named, row.statusAt))) return;

  const theirs = await setCustomer(tx, { actor: PAYDESK }, row, customer.id);
  // The features after this one, the rail and the timeline are all handed this same row.
  Object.assign(row, await allocatePayment(tx, PAYDESK, theirs, claimsFor(named, row.amount)));
}

export const referenceWiring: Feature = { follow: followReference };
