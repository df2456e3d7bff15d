import type { Payment } from "@/db/schema/payments";
import { type Context, can } from "@/lib/access/context";
import { hasLink, linkTokenOf } from "@/lib/links/token";
import { settings } from "@/lib/settings";

/** The link to give the customer, if this caller may know it. An imported payment has none. */
export function paymentUrl(ctx: Context, payment: Payment): string | null {
  // Whoever opens a charge's link can take the money from a linked account.
  if (payment.method === "linked_account" && !can(ctx, "accounts.manage")) return null;
  return hasLink(payment) ? `${settings().PAYDESK_URL}/pay/${linkTokenOf(payment)}` : null;
}
