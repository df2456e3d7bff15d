import { kindOf } from "@/lib/base/ids";
import { CURRENCY } from "@/lib/base/money/format";
import { neverArrived, refundable } from "@/lib/movements/payments/rules";
import type { Source } from "./load";

/** How much money that is on no account has for invoices: nothing, if it is not a customer's to pay with. */
export function available(source: Source): number {
  if ("onAccount" in source) return source.currency === CURRENCY && !neverArrived(source) ? refundable(source) : 0;
  if (!("day" in source)) return source.amount;
  return source.status !== "matched" && (source.meaning ?? "sale") === "sale" ? Math.max(source.amount, 0) : 0;
}

export function textOf(source: Source): string {
  return "day" in source ? source.description : source.reference;
}

/** Why it cannot be taken off its customer's account. */
export function staysOnAccount(source: Source): string | null {
  if (!("onAccount" in source)) return null;
  if (source.periodKey) return "A collection pays the invoice of its own period.";
  return source.status === "succeeded" ? null : "Only a payment that has succeeded can be taken off an account.";
}

export function nameSource(id: string): string {
  const kind = kindOf(id);
  return kind === "payment" ? "Payment" : kind === "deposit" ? "Deposit" : "Bank line";
}
