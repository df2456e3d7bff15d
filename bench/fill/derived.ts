import type { Books } from "./rows";

// What the triggers would have written, a table at a time. fill.test.ts holds the two to the same result.

const POSTED =
  "organization_id, mode, connection_id, source_id, kind, debit, credit, method, amount, happened_at, recorded_at, number";

export function postingRows({ connectionId }: Books): string {
  const from = (table: string, kind: string, debit: string, credit: string, statuses: string) => `
    select organization_id, mode, connection_id, id as source_id, '${kind}' as kind, '${debit}', '${credit}',
      ${table === "payments" ? "method" : "''"}, amount, status_at, status_at as recorded_at, 0
    from ${table} where connection_id = '${connectionId}' and status in (${statuses})`;
  return `
    insert into postings (${POSTED}, id, created_at, day)
    select moved.*, 'pst_' || left(encode(sha256(convert_to(source_id || ' ' || kind || ' 0', 'UTF8')), 'hex'), 20),
      status_at, (status_at at time zone o.time_zone)::date
    from (
      ${from("payments", "payment", "clearing", "sales", "'succeeded', 'reversed'")}
      union all ${from("payments", "payment_reversal", "sales", "clearing", "'reversed'")}
      union all ${from("refunds", "refund", "refunds", "float", "'succeeded'")}
    ) moved join organizations o on o.id = organization_id
    order by status_at`;
}

/** Each settlement, and the fee that it is short by. */
export function settlementPostingRows({ connectionId }: Books): string {
  return `
    insert into postings (${POSTED})
    select organization_id, mode, connection_id, id, kind, debit, 'clearing', '', part, status_at, status_at, 0
    from settlements s, lateral (values ('settlement', 'bank', amount),
      ('fee', 'fees', (select sum(p.amount) from payments p where p.settlement_id = s.id) - amount)) parts (kind, debit, part)
    where connection_id = '${connectionId}'`;
}

export function totalRows({ connectionId }: Books): string[] {
  return [
    `insert into daily_postings (organization_id, mode, day, kind, debit, credit, method, connection_id, slot, count, amount)
    select organization_id, mode, day, kind, debit, credit, method, connection_id, 0, count(*), sum(amount)
    from postings where connection_id = '${connectionId}' group by 1, 2, 3, 4, 5, 6, 7, 8`,
    `insert into daily_failures (organization_id, mode, day, method, reason, slot, count, amount)
    select o.id, mode, (status_at at time zone o.time_zone)::date, method, failure_reason(status, status_reason), 0,
      count(*), sum(amount)
    from payments join organizations o on o.id = organization_id
    where connection_id = '${connectionId}' and status in ('failed', 'expired') group by 1, 2, 3, 4, 5`,
  ];
}

export function termRows({ organizationId }: Books): string[] {
  const own = `organization_id = '${organizationId}'`;
  const insert = (source: string, terms: string, joins = "") => `
    insert into search_terms
    select created_at, organization_id, mode, '${source}', term, id
    from ${source} ${joins}, unnest(${terms}) as term where ${own} and term is not null`;
  // Reading a text's terms is slow, so each distinct text is read once.
  const known = (source: string, column: string) => `
    left join (select value, terms_of_text(value) as terms from (select distinct ${column} as value from ${source}) seen offset 0)
      as ${column}s on ${column}s.value = ${column}`;
  const invoice = "'inv' || right(reference, 8), right(reference, 8), '=' || amount";
  const number = "substring(email from '[0-9]+')";
  const [whole, last] = ["lower(replace(name, ' ', ''))", "lower(split_part(name, ' ', 2))"];
  const email = ["com", "examplecom"].map((term) => `'${term}'`).join();
  return [
    insert(
      "payments",
      `array[${invoice}] || descriptions.terms || payer_last4s.terms`,
      known("payments", "description") + known("payments", "payer_last4"),
    ),
    insert("refunds", `array['refundinv' || right(reference, 8), ${invoice}]`),
    insert(
      "customers",
      `array[${whole}, ${last}, ${email}, ${[`${whole} || ${number}`, `${last} || ${number}`, number].map((start) => `${start} || 'examplecom'`)}]
        || array(select distinct unnest(terms_of_phone(phone)))`,
    ),
  ];
}
