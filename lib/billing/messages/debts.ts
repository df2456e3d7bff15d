import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { invoices } from "@/db/schema/invoices";
import { isLink } from "@/lib/platform/messages/causes";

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

/**
 * There is a message `m` like this about the subject. The offset keeps it a look-up for each row: just after an import
 * the planner has no statistics, and would join the two tables row by row.
 */
export function hasMessage(subjectId: SQLWrapper, condition: SQL): SQL {
  return sql`exists (select from messages m where m.subject_id = ${subjectId} and (${condition}) is true offset 0)`;
}

/** The schedule leaves an imported invoice alone until someone has chosen to write about it. */
export const onSchedule = sql`${invoices.status} = 'open'
  and (${invoices.origin} not in ('file', 'accounting') or ${hasMessage(invoices.id, sql`m.status = 'sent'`)})`;
