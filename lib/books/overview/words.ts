import { spellOut } from "@/lib/base/codes";
import { chargeFailure } from "@/lib/movements/rails/linked-account/failures";
import { collectionFailure } from "@/lib/movements/shared/debit-failures";
import { inWords } from "@/lib/platform/exports/columns";

// The database's `failure_reason` gives these two.
const OWN_REASONS = new Map([
  ["expired", "It expired before it was paid."],
  ["not_given", "No reason was given."],
]);

/** A failure's reason in plain words. One that has none has its code spelt out. */
export function failureLabel(reason: string): string {
  const known = OWN_REASONS.get(reason) ?? chargeFailure(reason)?.what ?? collectionFailure(reason)?.what;
  if (known || !reason) return known ?? "";
  return /^\d+$/.test(reason) ? `Declined with code ${reason}.` : inWords(spellOut(reason));
}
