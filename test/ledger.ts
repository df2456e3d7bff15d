import { desc, inArray, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { postings } from "@/db/schema/ledger";
import { postMovement } from "@/lib/engine/status/postings";
import { MOVEMENT_TABLES } from "@/lib/engine/status/tables";

const MOST = 100;

/** Posts the newest movements of each kind again, and names whatever that adds. */
export function unpostedMovements(): Promise<string[]> {
  return db().transaction(async (tx) => {
    const added = [];
    for (const table of Object.values(MOVEMENT_TABLES)) {
      const posted = inArray(table.id, tx.select({ id: postings.sourceId }).from(postings));
      const rows = await tx
        .select()
        .from(table)
        .where(or(inArray(table.status, ["succeeded", "reversed"]), posted))
        .orderBy(desc(table.createdAt))
        .limit(MOST)
        .for("no key update", { skipLocked: true });
      for (const row of rows) {
        for (const { kind, reversalOf, amount } of await postMovement(tx, row))
          added.push(`${row.id} (${row.reference}, ${row.status}): ${reversalOf ? "less " : ""}${kind} of ${amount}`);
      }
    }
    return added;
  });
}

/** Whatever does not add up among invoices, allocations, tenders and the ledger. Written apart from Paydesk's own sums. */
export async function accountFaults(): Promise<string[]> {
  const faults = await db().execute<{ fault: string }>(sql`
    with ties as (select a.*, t.state, t.withdraw_at, t.customer_id from allocations a join tenders t on t.id = a.tender_id),
    sides as (
      select organization_id, mode, debit as account, amount from postings union all
      select organization_id, mode, credit, -amount from postings union all
      select organization_id, mode, 'receivable', -outstanding from invoices union all
      select organization_id, mode, 'customer_credit', amount - allocated from tenders)
    select format('%s of %s is out by %s cents', account, organization_id, sum(amount)) as fault from sides
    where account in ('receivable', 'customer_credit') group by organization_id, mode, account having sum(amount) <> 0
    union all
    select format('%s does not agree with its allocations', i.reference) from invoices i join ties on ties.invoice_id = i.id
    group by i.id having i.paid <> sum(ties.amount) or bool_or(ties.customer_id <> i.customer_id)
      or i.reserved <> coalesce(sum(asked) filter (where state = 'pending'), 0)
    union all
    select format('%s does not agree with its allocations', t.id) from tenders t left join ties on ties.tender_id = t.id
    group by t.id having t.allocated <> coalesce(sum(ties.amount), 0)
    union all
    select format('%s holds credit while %s is open', t.id, i.reference) from tenders t join invoices i using (customer_id)
    where t.amount - t.allocated - t.held > 0 and i.status = 'open'
      and not (i.outstanding = i.amount and t.amount - t.allocated - t.held < i.amount and exists (
        select from mandates m where m.id = i.mandate_id and m.kind <> 'card'
          and (m.terms->>'valueType' = 'fixed' or i.period_key = 'first')))`);
  return faults.map(({ fault }) => fault);
}
