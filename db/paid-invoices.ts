import { type SQL, sql } from "drizzle-orm";

export interface WithInvoices {
  invoiceIds: string[];
}

/** For a query of `payments`: the invoices that each pays, or was meant to pay. */
export const paidInvoiceIds: SQL<string[]> =
  sql`case when payments.on_account then array(select a.invoice_id from allocations a where a.tender_id = payments.id and a.asked + a.amount > 0 order by 1) else '{}' end`;
