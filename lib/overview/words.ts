import { chargeFailure } from "@/lib/charges/failures";
import { collectionFailure } from "@/lib/collections/failures";
import { inWords } from "@/lib/exports/columns";
import { METHODS } from "@/lib/payments/methods";
import type { Method } from "@/lib/status/types";

export function methodLabel(method: Method | ""): string | null {
  // Its own label is that of a card that is charged directly. Side by side they must differ.
  if (method === "card") return "Card mandate";
  return method ? METHODS[method].label : null;
}

// The trigger writes these two.
const OWN_REASONS = new Map([
  ["expired", "It expired before it was paid."],
  ["not_given", "No reason was given."],
]);

/** A failure's reason in plain words. One that has none is shown by its code. */
export function failureLabel(reason: string): string {
  const known = OWN_REASONS.get(reason) ?? chargeFailure(reason)?.what ?? collectionFailure(reason)?.what;
  if (known || !reason) return known ?? "";
  return /^\d+$/.test(reason) ? `Declined with code ${reason}.` : inWords(reason);
}
