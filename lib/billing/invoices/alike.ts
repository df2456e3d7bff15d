import { and, desc, eq, ne } from "drizzle-orm";
import { creditNotes, type Invoice, invoices } from "@/db/schema/invoices";
import { formatMoney } from "@/lib/base/money/format";
import { ENOUGH, SAME_AMOUNT, type Search, within } from "@/lib/platform/idempotency/guard";
import { INVOICE_LABELS } from "./words";

/** To the same customer for the same amount. After a reload the form offers a new number, so that stops no repeat. */
export function invoicesLike({ customerId, amount }: Pick<Invoice, "customerId" | "amount">): Search {
  const same = and(eq(invoices.customerId, customerId), eq(invoices.amount, amount), ne(invoices.status, "void"));
  return async (tx) => {
    const rows = await tx
      .select()
      .from(invoices)
      .where(and(same, within(invoices.createdAt, SAME_AMOUNT)))
      .orderBy(desc(invoices.createdAt))
      .limit(ENOUGH);
    const what = `Invoice of ${formatMoney(amount)}`;
    return rows.map(({ id, reference, status, createdAt }) => ({
      id,
      what,
      reference,
      status: INVOICE_LABELS[status],
      at: createdAt,
    }));
  };
}

export function creditNotesLike(invoiceId: string, amount: number): Search {
  const same = and(eq(creditNotes.invoiceId, invoiceId), eq(creditNotes.amount, amount));
  return async (tx) => {
    const rows = await tx
      .select()
      .from(creditNotes)
      .where(and(same, within(creditNotes.createdAt, SAME_AMOUNT)));
    const what = `Credit note for ${formatMoney(amount)}`;
    return rows.map(({ id, reason, createdAt }) => ({
      id,
      pageId: invoiceId,
      what,
      reference: reason,
      status: "Issued",
      at: createdAt,
    }));
  };
}
