import { sql } from "drizzle-orm";
import { invoices } from "@/db/schema/invoices";
import { isLink } from "@/lib/platform/messages/causes";

// Conditions on a row of `invoices`. They spell the table out, since a query of one table would not.

/**
 * What the customer has to pay by themselves. It leaves out what is being debited or has been sent to the bank, and
 * with `retries`, what a planned retry will take. A link that waits for them is theirs to pay.
 */
export function owing({ retries } = { retries: true }) {
  return sql`greatest(0, invoices.outstanding - coalesce((
    select sum(a.asked) from allocations a join tenders t on t.id = a.tender_id join payments p on p.id = t.id
    where a.invoice_id = invoices.id and (
      t.state = 'pending' and not (p.status in ('queued', 'pending') and ${isLink("p")})
      or ${retries} and p.status = 'failed' and p.retry_at is not null)), 0))`.mapWith(Number);
}

/** The schedule leaves an imported invoice alone until someone has chosen to write about it. */
export const onSchedule = sql`${invoices.status} = 'open' and (${invoices.origin} not in ('file', 'accounting') or exists (
  select from messages m where m.subject_id = invoices.id and m.status = 'sent'))`;
