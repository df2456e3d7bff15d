import type { Invoice } from "@/db/schema/invoices";
import type { Payment } from "@/db/schema/payments";
import { toQuantity } from "@/lib/base/money/format";
import { REFERENCE_LENGTH, truncate } from "@/lib/base/references";
import { LINK_METHODS, type LinkMethod } from "@/lib/base/types/movements";
import { payable } from "@/lib/parties/debts/rules";
import { isRequest } from "./link-methods";
import { type PayBy, shortfall } from "./rules";

export interface EarlierLink
  extends Pick<Payment, "amount" | "reference" | "description" | "payerReference" | "returnUrl" | "metadata"> {
  payBy: PayBy;
  methods?: LinkMethod[];
}

/** What a new link would repeat of one that closed unpaid, or ask for the rest of one that was paid short. */
export function earlierLink(payment: Payment): EarlierLink | null {
  const { reference, description, payerReference, returnUrl, metadata, status, heldAmount } = payment;
  // A hold that was placed and then released did what its link was for.
  const unpaid = heldAmount === null && ["expired", "cancelled", "failed"].includes(status);
  const amount = unpaid ? payment.amount : shortfall(payment);
  const way = amount > 0 ? wayOf(payment) : null;
  return way && { amount, reference, description, payerReference, returnUrl, metadata, ...way };
}

function wayOf(payment: Payment): Pick<EarlierLink, "payBy" | "methods"> | null {
  const { method, retryable, hold, askedMethods, enabledMethods } = payment;
  if (method === "card_direct" && retryable) return { payBy: hold ? "hold" : "card" };
  if (!isRequest(method)) return null;
  const imported = method === "choice" ? LINK_METHODS.filter((each) => enabledMethods?.includes(each)) : undefined;
  return { payBy: method === "card_page" ? "card_page" : "bank", methods: askedMethods ?? imported };
}

/** An invoice that a form is opened for, with what a new payment may ask. */
export type Collecting = Pick<Invoice, "id" | "reference" | "amount">;

export function collecting(
  invoice: Pick<Invoice, "id" | "reference" | "outstanding" | "reserved">,
): Collecting | undefined {
  const amount = payable(invoice);
  return amount > 0 ? { id: invoice.id, reference: invoice.reference, amount } : undefined;
}

/** What such a form starts with. */
export function startOf(invoice: Collecting | undefined): { amount?: string; reference?: string } {
  return invoice
    ? { amount: toQuantity(invoice.amount), reference: truncate(invoice.reference, REFERENCE_LENGTH) }
    : {};
}

/** The new link that a payment's page offers. One that was for invoices asks no more than they have left to collect. */
export function renewalOf(
  payment: Payment,
  invoices: Parameters<typeof collecting>[0][] = [],
): { earlier: EarlierLink; invoice?: Collecting } | null {
  const earlier = earlierLink(payment);
  if (!earlier || invoices.length === 0) return earlier && { earlier };
  const due = invoices.flatMap((invoice) => collecting(invoice) ?? []);
  const amount = Math.min(
    earlier.amount,
    due.reduce((sum, invoice) => sum + invoice.amount, 0),
  );
  return amount > 0 ? { earlier: { ...earlier, amount }, invoice: due.length === 1 ? due[0] : undefined } : null;
}
