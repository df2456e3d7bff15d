import type { Payment } from "@/db/schema/payments";
import type { PayBy } from "./rules";

export interface EarlierLink extends Pick<Payment, "amount" | "reference" | "description" | "payerReference"> {
  payBy: PayBy;
}

/** What a new link would repeat of one that closed unpaid. Null for any other payment. */
export function earlierLink(payment: Payment): EarlierLink | null {
  const { amount, reference, description, payerReference, status, heldAmount } = payment;
  const payBy = payByOf(payment);
  // A hold that was placed and then released did what its link was for.
  if (!payBy || heldAmount !== null || !["expired", "cancelled", "failed"].includes(status)) return null;
  return { amount, reference, description, payerReference, payBy };
}

function payByOf({ method, retryable, hold }: Payment): PayBy | null {
  if (method === "card_direct" && retryable) return hold ? "hold" : "card";
  if (method === "card_page") return "card_page";
  return method === "link" ? "bank" : null;
}
