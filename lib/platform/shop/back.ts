import { fromNow, MINUTE } from "@/lib/base/clock";
import { kindOf } from "@/lib/base/ids";

/** How a customer's page leads back to where they came from. */
export interface WayBack {
  url: string;
  /** They have only just finished, so the page takes them there. Someone who opens the link later has come to read it. */
  soon: boolean;
}

/**
 * The return address with the record's id, as `paymentId` or the like. It says nothing of the outcome: anyone can write
 * an address, and a shop might believe it. `doneAt` is when the customer succeeded, if they have.
 */
export function wayBack(row: { id: string; returnUrl: string | null }, doneAt: Date | null): WayBack | null {
  if (!row.returnUrl) return null;
  const url = new URL(row.returnUrl);
  // Through `searchParams`, the shop's own part would be encoded anew, and a signature over it would no longer fit.
  url.search += `${url.search ? "&" : "?"}${kindOf(row.id)}Id=${row.id}`;
  return { url: url.href, soon: doneAt !== null && doneAt > fromNow(-2 * MINUTE) };
}
