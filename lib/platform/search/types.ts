import type { Invoice } from "@/db/schema/invoices";
import type { Payment } from "@/db/schema/payments";

/** The fields by which a payment's status is qualified. */
export const QUALIFYING = [
  "status",
  "amount",
  "askedAmount",
  "funds",
  "refunded",
  "refunding",
  "closing",
  "voidAwaitsApproval",
  "retryAt",
] as const;

export const INVOICE_QUALIFYING = ["status", "dueOn", "paid", "paidBefore", "credited", "reserved"] as const;

/** As JSON holds them, with a time as text. */
export type Qualified = {
  [Name in (typeof QUALIFYING)[number]]: Payment[Name] extends Date | null ? Date | string | null : Payment[Name];
};

/** A record that a search found. */
export interface Hit {
  id: string;
  title: string;
  /** What else tells it apart: a name, an address, a description. */
  detail: string | null;
  last4: string | null;
  amount: number | null;
  currency: string | null;
  status: string | null;
  payment: Qualified | null;
  invoice: (Pick<Invoice, (typeof INVOICE_QUALIFYING)[number]> & { today: string }) | null;
  /** The organization's day on which it was made. */
  day: string;
}

export interface HitGroup {
  label: string;
  hits: Hit[];
  /** There are other matches of this kind. */
  more: boolean;
}
