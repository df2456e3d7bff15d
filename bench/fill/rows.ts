import { createHash } from "node:crypto";
import { BANKS, DESCRIPTIONS, FIRST_NAMES, PRICES, SURNAMES } from "./words";

/** Whose rows they are. Every value is Paydesk's own id, and so safe to write into a statement. */
export interface Books {
  organizationId: string;
  connectionId: string;
  payments: number;
}

/** The rows of the nth payment and customer follow from n, so that a benchmark can name them without a query. */
export const FIRST_INVOICE = 10_000_000;
const PAYMENTS_A_CUSTOMER = 10;

export function nthId(prefix: "pay" | "cus", n: number): string {
  return `${prefix}_${createHash("md5").update(`${prefix}${n}`).digest("hex").slice(0, 20)}`;
}

const id = (prefix: string, of: string): string => `'${prefix}_' || left(md5('${prefix}' || ${of}), 20)`;
/** From 0 up to 1, and the same for the same number and stream. */
const dice = (of: string, stream: number): string =>
  `((hashint8extended(${of}, ${stream}) & 1048575) / 1048576.0::float8)`;
const pick = (items: (string | number)[], roll: string): string =>
  `(array[${items.map((item) => (typeof item === "string" ? `'${item}'` : item))}])[1 + floor(${roll} ^ 2 * ${items.length})::int]`;
/** Three years of trade that grows steadily, up to an hour ago. */
const timeOf = (n: string, of: number): string =>
  `date_trunc('hour', now()) - interval '1 hour' - (1 - sqrt(${n}::float8 / ${of})) * interval '26280 hours'`;

export function customerRows({ organizationId, payments }: Books): string {
  const count = Math.ceil(payments / PAYMENTS_A_CUSTOMER);
  return `
    insert into customers (id, organization_id, mode, created_at, name, email, phone)
    select ${id("cus", "n")}, '${organizationId}', 'test', ${timeOf("(n - 1)", count)}, first || ' ' || last,
      lower(first || '.' || last) || n || '@example.com',
      case when ${dice("n", 3)} < 0.3 then '+2782555' || lpad((n % 10000)::text, 4, '0') end
    from generate_series(1, ${count}) n,
      lateral (select ${pick(FIRST_NAMES, dice("n", 1))} as first, ${pick(SURNAMES, dice("n", 2))} as last) names`;
}

/** 86% succeed, and 4% of those are refunded. The oldest customers pay the most often. */
export function paymentRows({ organizationId, connectionId, payments }: Books): string {
  return `
    insert into payments (id, organization_id, mode, created_at, connection_id, amount, currency, reference, status,
      status_reason, status_at, nonce, provider_id, method, customer_id, settlement_id, description, payer_reference,
      funds, payer_bank, payer_last4, refunded, refund_count)
    select ${id("pay", "n")}, '${organizationId}', 'test', at, '${connectionId}', amount, 'ZAR',
      'INV-' || (${FIRST_INVOICE} + n), status,
      case status when 'failed' then ${pick(["insufficient_funds", "bank_error", "limit_exceeded"], dice("n", 4))} end,
      at + interval '2 minutes', md5('nonce' || n)::uuid, 'cGF5cmVx' || md5('provider' || n),
      case when ${dice("n", 5)} < 0.7 then 'link' else 'card_page' end, ${id("cus", "customer")},
      case when paid and at < date_trunc('day', now(), 'UTC') - interval '48 hours' then ${settlementId("at")} end,
      case when ${dice("n", 6)} < 0.5 then ${pick(DESCRIPTIONS, dice("n", 7))} end, 'Sample shop',
      case when paid then 'received' end, case when paid then ${pick(BANKS, dice("payer", 8))} end,
      case when paid then lpad(floor(${dice("payer", 9)} * 10000)::text, 4, '0') end,
      case when back then amount / 2 else 0 end, back::int
    from (
      select n, ${timeOf("n", payments)} as at,
        case when ${dice("n", 10)} < 0.85 then 1 + floor(${dice("n", 11)} ^ 2 * (n / ${PAYMENTS_A_CUSTOMER}))::int end as customer,
        case when ${dice("n", 12)} < 0.6 then ${pick(PRICES, dice("n", 13))}
          else floor(2000 * 1000 ^ (${dice("n", 14)} * ${dice("n", 15)}))::int end as amount,
        (array['succeeded', 'expired', 'failed', 'cancelled', 'reversed'])
          [width_bucket(${dice("n", 16)}, '{0, 0.86, 0.93, 0.97, 0.999}'::float8[])] as status
      from (select generate_series(1, ${payments}) as n) numbers offset 0
    ) drawn, lateral (
      select status = 'succeeded' as paid, status = 'succeeded' and ${dice("n", 17)} < 0.04 as back,
        coalesce(customer, -n) as payer
    ) follows`;
}

function settlementId(at: string): string {
  return `'set_' || lpad(floor(date_part('epoch', ${at}) / 86400)::text, 20, '0')`;
}

const owned = ({ connectionId }: Books): string => `connection_id = '${connectionId}'`;

export function refundRows(books: Books): string {
  return `
    insert into refunds (id, organization_id, mode, created_at, connection_id, amount, currency, reference, status,
      status_at, nonce, provider_id, payment_id, reason, clearing)
    select ${id("ref", "id")}, organization_id, mode, status_at + interval '20 minutes', connection_id, refunded, currency,
      'Refund ' || reference, 'succeeded', status_at + interval '30 minutes', md5('refund' || id)::uuid,
      'cmVmdW5k' || md5(id), id, 'requested_by_user', 'default'
    from payments where ${owned(books)} and refunded > 0`;
}

/** Each is short of its payments by a fee of 1.5%. */
export function settlementRows(books: Books): string {
  return `
    insert into settlements (id, organization_id, mode, created_at, connection_id, provider_id, amount, currency,
      reference, status, status_at, read_at)
    select settlement_id, organization_id, mode, max(created_at) + interval '1 day', connection_id, settlement_id,
      floor(sum(amount) * 0.985), 'ZAR', 'STITCH ' || right(settlement_id, 5), 'succeeded', max(created_at) + interval '1 day', now()
    from payments where ${owned(books)} and settlement_id is not null
    group by settlement_id, organization_id, mode, connection_id`;
}

/** Each has a beginning and an end on its timeline. */
export function eventRows(books: Books, kind: "payment" | "refund"): string {
  return `
    insert into events (id, organization_id, mode, created_at, subject_id, parent_id, type, summary, actor_id, actor_name)
    select ${id("evt", "id || step")}, organization_id, mode, at, id, ${kind === "payment" ? "customer_id" : "payment_id"},
      '${kind}.' || step, 'A ${kind} of R ' || amount / 100 || ' ' || replace(step, 'created', 'was created'),
      'stitch:webhook', 'Stitch webhook'
    from ${kind}s, lateral (values ('created', created_at), (status, status_at)) steps (step, at)
    where ${owned(books)}`;
}
