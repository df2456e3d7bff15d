import { and, inArray, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import { postings } from "@/db/schema/ledger";
import type { Owner } from "@/lib/base/types/access";
import type { Span } from "@/lib/base/types/totals";
import { ownedBy } from "@/lib/platform/access/owned";

/**
 * The postings of an invoice from accounting software that the software has booked itself. A void says that the invoice
 * is not in those books. Its payments, credit notes and write-offs are news to them.
 */
export const IMPORTED: SQL = sql`(${inArray(postings.kind, ["invoice", "invoice_vat", "paid_before", "void", "void_vat"])}
  and exists (select from ${invoices} i where i.id = postings.source_id and i.origin = 'accounting'))`;

/** What those come to on each of some days, negated, to be added to the ledger's daily totals. */
export function lessImported(owner: Owner, { from = "-infinity", to }: Partial<Span> & Pick<Span, "to">) {
  const { day, kind, debit, credit, amount } = postings;
  const sums = {
    count: sql`-count(*)`.mapWith(Number).as("count"),
    amount: sql`-sum(${amount})`.mapWith(Number).as("amount"),
  };
  return db()
    .select({ day, kind, debit, credit, ...sums })
    .from(postings)
    .where(and(ownedBy(postings, owner), IMPORTED, sql`${day} between ${from}::text::date and ${to}`))
    .groupBy(day, kind, debit, credit);
}
