import type { Payment } from "@/db/schema/payments";
import { LINK_METHODS, type LinkMethod } from "@/lib/base/types/movements";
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
