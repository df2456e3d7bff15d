import { chargeFailure } from "@/lib/charges/failures";
import { collectionFailure } from "@/lib/collections/failures";
import { METHODS } from "@/lib/payments/methods";
import type { Method } from "@/lib/status/types";

export function methodLabel(method: Method | ""): string | null {
  return method ? METHODS[method].label : null;
}

// The trigger writes these two.
const OWN_REASONS = new Map([
  ["expired", "It expired before it was paid."],
  ["not_given", "No reason was given."],
]);

/** A failure's reason in plain words. One that no guide lists is shown as it came. */
export function failureLabel(reason: string): string {
  return OWN_REASONS.get(reason) ?? chargeFailure(reason)?.what ?? collectionFailure(reason)?.what ?? reason;
}
