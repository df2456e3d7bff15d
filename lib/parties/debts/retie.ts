import { and, eq, inArray, or, type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { type Invoice, invoices } from "@/db/schema/invoices";
import { type Payment, payments } from "@/db/schema/payments";
import { REFERENCE_LENGTH } from "@/lib/base/references";
import type { Owner } from "@/lib/base/types/access";
import { phaseOf } from "@/lib/engine/status/moves";
import { ownedBy } from "@/lib/platform/access/owned";
import { hasLink, newLink } from "@/lib/platform/customer-links/token";
import { PAYDESK } from "@/lib/platform/events/record";
import { loadRow, updateRow } from "@/lib/platform/rows";
import { allocatePayment } from "./payments";
import { type Claim, payable } from "./rules";

// A restore loses what a later payment was for. The provider still has its payer and its reference.

/** How much of an invoice a payment that was read back can take. */
export function roomFor(payment: Payment, invoice: Invoice): number {
  return phaseOf(payment.status) === "open" ? payable(invoice) : invoice.outstanding;
}

/** Puts a locked payment that was read back on a customer's account. */
export async function retie(tx: Transaction, payment: Payment, customerId: string, claims: Claim[]): Promise<Payment> {
  // Its link was lost too, and its invoice would wait for a page that nobody can open.
  const relinks = phaseOf(payment.status) === "open" && !payment.mandateId && !hasLink(payment);
  const changes = { customerId, ...(relinks && newLink(payment.id)) };
  await updateRow(tx, payments, payment.id, changes);
  return allocatePayment(tx, PAYDESK, { ...payment, ...changes }, claims);
}

/** Untied payments, each with an invoice of its payer's that has its reference. */
export function selectMeant(tx: Transaction, owner: Owner, among: SQL) {
  // A customer who was lost too comes back from the provider with their former id as the external one.
  const theirs = or(eq(invoices.customerId, customers.id), eq(invoices.customerId, customers.externalId));
  const named = sql`upper(trim(left(${invoices.reference}, ${REFERENCE_LENGTH}))) = upper(${payments.reference})`;
  return tx
    .selectDistinctOn([payments.id], { paymentId: payments.id, invoice: invoices })
    .from(payments)
    .innerJoin(customers, eq(customers.id, payments.customerId))
    .innerJoin(invoices, and(theirs, named, eq(invoices.status, "open")))
    .where(and(ownedBy(payments, owner), sql`${payments.untied}`, among))
    .orderBy(payments.id, invoices.dueOn);
}

/** Gives invoices that were lost, and are now issued again, the payments that were made for them. */
export async function retieTo(tx: Transaction, owner: Owner, invoiceIds: string[]): Promise<void> {
  const meant = await selectMeant(tx, owner, inArray(invoices.id, invoiceIds));
  for (const { paymentId, invoice } of meant) {
    // The customer is locked already, so this must not wait. Whoever has the payment is dealing with it.
    const untied = and(eq(payments.id, paymentId), eq(payments.untied, true));
    const [payment] = await tx.select().from(payments).where(untied).for("no key update", { skipLocked: true });
    if (!payment) continue;
    const amount = Math.min(payment.amount, roomFor(payment, await loadRow(tx, invoices, invoice.id, "invoice")));
    await retie(tx, payment, invoice.customerId, amount > 0 ? [{ invoiceId: invoice.id, amount }] : []);
  }
}
