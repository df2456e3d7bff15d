import { type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Executor } from "@/db/client";
import { CURRENCY } from "@/lib/base/money/format";
import type { Owner } from "@/lib/base/types/access";
import { methodsWhere, refundsDrawFloat } from "@/lib/engine/registry/rails";
import type { ItemKind } from "./words";

/** Whether a match holds an object's money going that way. */
export function isMatched(id: PgColumn | SQL, direction: "in" | "out"): SQL {
  return sql`exists (select from match_items where object_id = ${id} and direction = ${sql.raw(`'${direction}'`)})`;
}

export function oneOf(column: string, values: (string | number)[], type: "text" | "bigint" = "text"): SQL {
  const list = `{${values.map((value) => JSON.stringify(value))}}`;
  return sql`${sql.raw(column)} = any(${list}::${sql.raw(type)}[])`;
}

/** Runs a query of `openItems`. PostgreSQL would spend longer compiling its many branches than reading them. */
export function readItems<Row extends Record<string, unknown>>(executor: Executor, query: SQL): Promise<Row[]> {
  return executor.transaction(async (tx) => {
    await tx.execute(sql`set local jit = off`);
    return (await tx.execute(query)) as Row[];
  });
}

const DEFAULTS = {
  at: sql`o.status_at`,
  since: sql`o.created_at`,
  /** Whose statement it shows on. */
  account: sql`'bank'`,
  /** Whether it is still in clearing, so that its match must take it out. */
  clears: sql`false`,
  reference: sql`o.reference`,
  name: sql`null::text`,
  last4: sql`null::text`,
  /** The kind of takings that it is banked with. */
  rail: sql`null::text`,
  due_on: sql`null::date`,
  run_id: sql`null::text`,
  batch_id: sql`null::text`,
  settlement_reference: sql`null::text`,
  /** Whether it is a payment that still stands. */
  paid: sql`false`,
};

type Source = Partial<typeof DEFAULTS> & { from: SQL };

/** When a movement succeeded. Its row has only the time of its reversal. */
const movedAt = (kind: string) =>
  sql.raw(`coalesce((select happened_at from postings where source_id = o.id and kind = '${kind}'
    order by number desc limit 1), o.status_at)`);

/**
 * A subquery of the money that has moved and that no match holds, one row for each object and direction. Money out is
 * negative; `size` is the amount without its sign, which the tables' indexes have.
 */
export function openItems({ organizationId, mode }: Owner): SQL {
  const own = sql`organization_id = ${organizationId} and mode = ${mode}`;
  const branch = (kind: ItemKind, direction: "in" | "out", where: SQL, { from, ...given }: Source) => {
    const columns = Object.entries({ ...DEFAULTS, ...given }).map(([name, is]) => sql`${is} as ${sql.raw(name)}`);
    return sql`select o.id, o.id || ${sql.raw(`':${direction}'`)} as key, ${sql.raw(`'${kind}'`)} as kind,
        o.amount as size, ${sql.raw(direction === "in" ? "o.amount" : "-o.amount")} as amount, o.connection_id,
        ${sql.join(columns, sql`, `)}
      from ${from}
      where o.organization_id = ${organizationId} and o.mode = ${mode} and ${where}
        and not ${isMatched(sql`o.id`, direction)}`;
  };
  const [succeeded, reversed] = ["succeeded", "reversed"].map(
    (status) => sql`o.status = ${sql.raw(`'${status}'`)} and o.currency = ${CURRENCY}`,
  ) as [SQL, SQL];

  const byCard = methodsWhere((rail) => rail.byCard);
  const railOf = (method: string) =>
    sql`case when ${sql.raw(method)} in ('terminal', 'vault', 'capitec', 'subscription') then ${sql.raw(method)}
      when ${oneOf(method, byCard)} then 'card' end`;
  // What a settlement holds is matched with it, unless it failed.
  const unheld = sql`(o.settlement_id is null
    or o.settlement_id = any(array(select id from settlements where ${own} and status = 'failed')))`;

  const payment: Source = {
    from: sql`payments o left join customers c on c.id = o.customer_id`,
    clears: sql`not o.straight_to_bank`,
    name: sql`c.name`,
    last4: sql`o.payer_last4`,
    rail: railOf("o.method"),
    run_id: sql`o.run_id`,
  };
  const taken = { ...payment, due_on: sql`o.due_on`, settlement_reference: sql`o.settlement_reference` };
  const byTransfer = methodsWhere(refundsDrawFloat);
  const fromFloat = sql`(o.clearing is not null or ${oneOf("p.method", byTransfer)})`;
  const refund: Source = {
    from: sql`refunds o join payments p on p.id = o.payment_id left join customers c on c.id = p.customer_id`,
    account: sql`case when ${fromFloat} then 'float' else 'bank' end`,
    clears: sql`not ${fromFloat}`,
    name: sql`c.name`,
    last4: sql`p.payer_last4`,
    rail: sql`case when not ${fromFloat} then ${railOf("p.method")} end`,
  };
  const returned: Source = { from: sql`payouts o`, account: sql`'float'`, name: sql`o.name`, last4: sql`o.last4` };
  const payout: Source = {
    ...returned,
    from: sql`payouts o left join batch_rows r on r.movement_id = o.id`,
    batch_id: sql`r.batch_id`,
  };
  const back = { since: sql`o.status_at` };
  // A top-up is on two statements: it leaves one account, and comes into the other.
  const adjustment = (whenAdding: string, whenTaking: string): Source => ({
    from: sql`(select id, organization_id, mode, connection_id, kind, day, note, amount > 0 as adds, abs(amount) as amount
      from adjustments where taken_back_at is null) o`,
    account: sql.raw(`case when o.adds then '${whenAdding}' else '${whenTaking}' end`),
    at: sql`o.day::timestamptz`,
    since: sql`(o.day + time '11:00') at time zone 'UTC'`,
    due_on: sql`o.day`,
    reference: sql`null::text`,
    name: sql`nullif(o.note, '')`,
  });

  const branches = [
    branch("settlement", "in", succeeded, { from: sql`settlements o` }),
    branch("payment", "in", sql`${succeeded} and o.funds is distinct from 'unsettled' and ${unheld}`, {
      ...taken,
      paid: sql`true`,
    }),
    branch("payment", "in", sql`${reversed} and ${unheld}`, { ...taken, at: movedAt("payment") }),
    branch("reversal", "out", reversed, { ...payment, ...back }),
    branch("refund", "out", sql`${succeeded} and ${unheld}`, refund),
    branch("refund", "out", sql`${reversed} and ${unheld}`, { ...refund, at: movedAt("refund") }),
    branch("returned_refund", "in", reversed, { ...refund, ...back }),
    branch("payout", "out", succeeded, payout),
    branch("payout", "out", reversed, { ...payout, at: movedAt("payout") }),
    branch("returned_payout", "in", reversed, { ...returned, ...back }),
    branch("top_up", "out", sql`o.kind = 'top_up'`, adjustment("bank", "float")),
    branch("top_up", "in", sql`o.kind = 'top_up'`, adjustment("float", "bank")),
    branch("float_fee", "out", sql`o.kind = 'fee' and not o.adds`, adjustment("float", "float")),
  ];
  return sql`(select item.*, coalesce(due_on, (at at time zone zone)::date) as day,
      (since at time zone zone)::date as first_day
    from (${sql.join(branches, sql` union all `)}) item,
      (select (select time_zone from organizations where id = ${organizationId}) as zone) organization)`;
}
