import type { Payment } from "@/db/schema/payments";
import { type Context, can } from "@/lib/access/context";
import { settings } from "@/lib/settings";

/** The link to give the customer, if this caller may know it. An imported payment has none. */
export function paymentUrl(ctx: Context, { method, linkToken }: Payment): string | null {
  // Whoever opens a charge's link can take the money from a linked account.
  if (method === "linked_account" && !can(ctx, "accounts.manage")) return null;
  return linkToken && `${settings().PAYDESK_URL}/pay/${linkToken}`;
}
