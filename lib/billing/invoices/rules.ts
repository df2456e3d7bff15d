import type { Invoice } from "@/db/schema/invoices";
import { addDays } from "@/lib/base/days";
import { includedVat } from "@/lib/base/money/vat";
import type { Reduction } from "@/lib/base/types/approvals";
import type { InvoiceLine } from "@/lib/base/types/invoices";

/** The ageing's columns. An invoice is in the first whose `days` it is not past due by more than. */
export const AGES = [
  { key: "not-due", label: "Not yet due", days: 0 },
  { key: "1-30", label: "1–30 days", days: 30 },
  { key: "31-60", label: "31–60 days", days: 60 },
  { key: "61-90", label: "61–90 days", days: 90 },
  { key: "over-90", label: "Over 90 days", days: null },
] as const;

export type Age = (typeof AGES)[number]["key"];

/** The due dates of an age, both included. */
export function dueDatesOf(age: Age, today: string): { from?: string; to?: string } {
  const index = AGES.findIndex(({ key }) => key === age);
  const [most, before] = [AGES[index]?.days, AGES[index - 1]?.days];
  return {
    from: typeof most === "number" ? addDays(today, -most) : undefined,
    to: typeof before === "number" ? addDays(today, -before - 1) : undefined,
  };
}

interface Item {
  description: string;
  /** With at most three decimals. */
  quantity: string;
  unitPrice: number;
}

/** VAT is worked out on each line, and half a cent rounds up. */
export function priceLine({ description, quantity, unitPrice }: Item, percent: number, addVat: boolean): InvoiceLine {
  const thousandths = BigInt(Math.round(Number(quantity) * 1000));
  const priced = Number((thousandths * BigInt(unitPrice) + 500n) / 1000n);
  const vat = addVat ? Math.round((priced * percent) / 100) : includedVat(priced, percent);
  return { description, quantity, unitPrice, vatAdded: addVat, amount: addVat ? priced + vat : priced, vat };
}

/** `INV-0100` after `INV-0099`. Null if it has no number. */
export function numberAfter(reference: string): string | null {
  const [, head, digits, tail] = /^(.*?)(\d+)(\D*)$/.exec(reference) ?? [];
  return digits ? `${head}${String(BigInt(digits) + 1n).padStart(digits.length, "0")}${tail}` : null;
}

/**
 * What can be done to an invoice now. A void says that it never should have been issued, so it is only for one on which
 * nothing has happened: any other is corrected by a credit note, which the customer can book too.
 */
export function offers(invoice: Invoice): Record<Reduction, boolean> {
  const { status, amount, outstanding, paidBefore, credited } = invoice;
  return {
    void: outstanding === amount,
    write_off: status === "open",
    credit_note: status !== "void" && paidBefore + credited < amount,
  };
}
