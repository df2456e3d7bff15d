import type { Books } from "./rows";

// What the triggers would have written, a table at a time. fill.test.ts holds the two to the same result.

export function entryRows({ connectionId }: Books): string {
  const columns = "organization_id, mode, status_at, id, reference";
  return `
    insert into entries (id, organization_id, mode, created_at, subject_id, reference, kind, method, reason, currency, amount)
    select id, ${columns}, case when status in ('failed', 'expired') then 'failure' else 'payment' end, method,
      case status when 'expired' then status when 'failed' then status_reason else '' end, currency, amount
    from payments where connection_id = '${connectionId}' and status <> 'cancelled'
    union all
    select 'rev' || substr(id, 4), ${columns}, 'payment_reversal', method, '', currency, amount
    from payments where connection_id = '${connectionId}' and status = 'reversed'
    union all
    select id, ${columns}, 'refund', '', '', currency, amount from refunds where connection_id = '${connectionId}'`;
}

export function totalRows({ organizationId }: Books): string {
  return `
    insert into daily_totals (organization_id, mode, day, kind, method, reason, currency, slot, count, amount)
    select o.id, mode, (e.created_at at time zone o.time_zone)::date, kind, method, reason, currency, 0, count(*), sum(amount)
    from entries e join organizations o on o.id = e.organization_id
    where o.id = '${organizationId}' and e.id not like 'set%'
    group by 1, 2, 3, 4, 5, 6, 7`;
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
