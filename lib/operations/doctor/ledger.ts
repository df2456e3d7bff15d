import { type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { counted } from "@/lib/base/counts";
import { CURRENCY } from "@/lib/base/money/format";
import { failed, ok } from "./findings";
import type { Finding } from "./types";

const SUBJECT = "Ledger";
const NAMED = 10;
const ADVICE =
  "Something other than this release has written to the database. Stop it, rely on no total that these are part of, and report these lines to Paydesk's maintainers.";

// Each is one statement, and so sees one moment of a database that is in use.

/** Each rollup's rows, less the postings that they should come to. A correction comes off its posting's row. */
const WRONG_TOTALS = sql`
  with posted as (
    select organization_id, mode, day, kind, method, connection_id, sum(sign) as count, sum(sign * amount) as amount,
      case sign when 1 then debit else credit end as debit, case sign when 1 then credit else debit end as credit
    from postings, lateral (select case when reversal_of is null then 1 else -1 end as sign) side
    group by 1, 2, 3, 4, 5, 6, 9, 10
  )
  select distinct concat_ws(' ', organization_id, mode, period) as name from (
    select organization_id, mode, day::text as period, kind, debit, credit, connection_id, method, count, amount
    from daily_postings
    union all
    select organization_id, mode, day::text, kind, debit, credit, connection_id, method, -count, -amount from posted
    union all
    select organization_id, mode, to_char(month, 'YYYY-MM'), kind, debit, credit, connection_id, '', count, amount
    from monthly_postings
    union all
    select organization_id, mode, to_char(day, 'YYYY-MM'), kind, debit, credit, connection_id, '', -count, -amount
    from posted
  ) sides
  group by organization_id, mode, period, kind, debit, credit, connection_id, method
  having sum(count) <> 0 or sum(amount) <> 0`;

/** What each record has moved, less what its postings say that it has. */
const WRONG_RECORDS = sql`
  select id as name from (
    select id, abs(amount) as amount from (
      select id, amount, currency from payments where status = 'succeeded' and funds is distinct from 'unsettled'
      union all select id, amount, currency from refunds where status = 'succeeded'
      union all select id, amount, currency from payouts where status = 'succeeded'
      union all select id, amount, currency from settlements where status = 'succeeded'
      union all select id, amount, currency from deposits
    ) moved where currency = ${CURRENCY}
    union all
    select source_id, case when (reversal_of is null) = (kind ~ '_(reversal|missing)$') then amount else -amount end
    from postings where kind ~ '^(payment|funds|refund|payout|settlement|deposit)'
  ) sides
  group by id having sum(amount) <> 0`;

/** What invoices have outstanding and customers have in credit, less the accounts that hold those. */
const WRONG_DEBTS = sql`
  select concat_ws(' ', organization_id, mode, account) as name from (
    select organization_id, mode, 'receivable' as account, outstanding as amount from invoices
    union all select organization_id, mode, 'customer_credit', allocated - amount from tenders
    union all select organization_id, mode, debit, -amount from postings where debit in ('receivable', 'customer_credit')
    union all select organization_id, mode, credit, amount from postings where credit in ('receivable', 'customer_credit')
  ) sides
  group by organization_id, mode, account having sum(amount) <> 0`;

/** Reads every posting, movement and invoice. */
export async function checkLedger(): Promise<Finding[]> {
  const findings = [
    ...(await faults(WRONG_TOTALS, (count) => `The totals of ${counted(count, "period")} differ from the postings.`)),
    ...(await faults(WRONG_RECORDS, (count) => `The postings of ${counted(count, "record")} differ from what moved.`)),
    ...(await faults(
      WRONG_DEBTS,
      (count) => `Invoices or customers' credit differ from ${counted(count, "account")}.`,
    )),
  ];
  return findings.length > 0 ? findings : [ok(SUBJECT, "All that moved is posted, and the totals equal the postings.")];
}

async function faults(wrong: SQL, describe: (count: number) => string): Promise<Finding[]> {
  const rows = await db().transaction(async (tx) => {
    await tx.execute(sql`set local statement_timeout = 0`);
    return tx.execute<{ name: string; total: number }>(
      sql`select name, count(*) over ()::int as total from (${wrong}) wrong order by name limit ${NAMED}`,
    );
  });
  if (!rows[0]) return [];
  return [{ ...failed(SUBJECT, describe(rows[0].total), ADVICE), details: rows.map(({ name }) => name) }];
}
