import { sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { now } from "@/lib/base/clock";
import type { Account } from "./rules";

/** The invoices that await a debit or a retry which the bank takes only in full: a fixed Capitec Pay or DebiCheck amount. */
export async function indivisibleIn(tx: Executor, { invoices, tenders }: Account): Promise<string[]> {
  const ids = invoices.flatMap(({ id, mandateId }) => (mandateId ? id : []));
  if (ids.length === 0 || tenders.every(({ amount }) => amount === 0)) return [];
  const debits = sql`select from allocations a join tenders t on t.id = a.tender_id join payments p on p.id = t.id
    where a.invoice_id = i.id and a.asked > 0 and p.mandate_id is not null`;
  const rows = await tx.execute<{ id: string }>(sql`
    select i.id from invoices i join mandates m on m.id = i.mandate_id join organizations o on o.id = i.organization_id
    where i.id in ${ids} and m.kind <> 'card' and (m.terms->>'valueType' = 'fixed' or i.period_key = 'first')
      and (exists (${debits} and (t.state = 'pending' or p.retry_at is not null))
        or i.due_on >= (${now().toISOString()}::timestamptz at time zone o.time_zone)::date
          and not exists (${debits} and p.status_reason is distinct from 'withdrawn'))`);
  return rows.map(({ id }) => id);
}
