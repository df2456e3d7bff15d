import type { Invoice } from "@/db/schema/invoices";
import { includedVat, standardRate } from "@/lib/base/money/vat";
import type { Particulars } from "@/lib/base/types/letterhead";

/** Above this, with its VAT, a tax invoice must be a full one. */
const ABRIDGED_UP_TO = 500_000;

export type Lack = "address" | "customerAddress" | "description";

/** Accounting software has issued its own, and a supply has only one. */
export function isTaxInvoice({ vatNumber, origin }: Invoice): boolean {
  return vatNumber !== null && origin !== "accounting";
}

/** Null if some of it bears no VAT. Rounding on each line can move the total by a cent a line. */
export function standardRateOf({ amount, vat, lines, issuedOn }: Invoice): number | null {
  const percent = standardRate(issuedOn);
  const parts = lines.length > 0 ? lines : [{ amount, vat }];
  return parts.every((part) => Math.abs(part.vat - includedVat(part.amount, percent)) <= 1) ? percent : null;
}

/** What keeps these particulars from making a valid tax invoice. An abridged one may not be for zero-rated supplies. */
export function lacksOf(invoice: Invoice, { supplier, recipient, description }: Particulars): Lack[] {
  const full = invoice.amount > ABRIDGED_UP_TO || standardRateOf(invoice) === null;
  const lacks: Lack[] = [];
  if (!supplier.address) lacks.push("address");
  if (full && !recipient.address) lacks.push("customerAddress");
  if (invoice.lines.length === 0 && !description) lacks.push("description");
  return lacks;
}

/** An invoice's or a credit note's PDF, or a customer's statement. */
export function documentAddress(id: string): string {
  return `/api/documents/${id}`;
}

/** A statement covers its last day's month and the two before, unless it is asked for others. */
export function usualStart(to: string): string {
  const [year = 0, month = 0] = to.split("-").map(Number);
  return new Date(Date.UTC(year, month - 3)).toISOString().slice(0, 10);
}
