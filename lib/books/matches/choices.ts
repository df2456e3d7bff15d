import { and, type SQL, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { addDays } from "@/lib/base/days";
import type { Owner } from "@/lib/base/types/access";
import { oneOf, openItems, readItems } from "./items";
import { describeGroup, type ItemKind, itemLabel } from "./words";

/** One object, or a group of them, that a line could stand for. */
export interface Choice {
  key: string;
  group: boolean;
  label: string;
  /** For a group: "312 payments". */
  holds: string | null;
  /** The record whose page shows it. */
  recordId: string | null;
  count: number;
  /** Money out is negative. */
  amount: number;
  /** The part of `amount` that is still in clearing. */
  takings: number;
  /** The day on which it was made, and the day on which its money moved. */
  firstDay: string;
  day: string;
  connectionId: string;
  account: "bank" | "float";
  reference: string | null;
  name: string | null;
  last4: string | null;
}

/** Which items to look among: those whose money moved in these days, and that meet a condition on `openItems`. */
export interface Scope {
  owner: Owner;
  from: string;
  to: string;
  among?: SQL;
}

/** Items are read this far beyond a scope's days, so that its edge does not cut a run or a batch in two. */
const MARGIN = 31;

export function itemsIn({ owner, from, to, among }: Scope): SQL {
  const days = sql`at between ${addDays(from, -MARGIN)}::timestamptz and ${addDays(to, MARGIN)}::timestamptz`;
  return sql`(select * from ${openItems(owner)} item where ${and(days, among)})`;
}

/** Each item, once for each group that it is in. Of groups with the same members, the one of lowest rank is offered. */
export function groupedItems(scope: Scope): SQL {
  const ofRun = sql`case kind when 'payment' then 'run:' when 'reversal' then 'unpaids:' end || run_id`;
  return sql`(select item.*, rank, group_key from ${itemsIn(scope)} item, lateral (values
      (1, ${ofRun}),
      (2, 'settled:' || connection_id || ':' || settlement_reference),
      (3, ${ofRun} || ':' || day),
      (4, 'batch:' || batch_id),
      (5, 'takings:' || rail || ':' || day || ':' || connection_id)
    ) grouped (rank, group_key)
    where group_key is not null)`;
}

type Row = Omit<Choice, "group" | "label" | "holds">;

export async function singlesIn(tx: Executor, scope: Scope, where: SQL | undefined, order = sql``): Promise<Choice[]> {
  const rows = await readItems<Row & { kind: ItemKind }>(
    tx,
    sql`
    select key, kind, id as "recordId", 1 as count, amount::float8, (amount * clears::int)::float8 as takings,
      first_day::text as "firstDay", day::text, connection_id as "connectionId", account, reference, name, last4
    from ${itemsIn(scope)} item
    where ${and(sql`day >= ${scope.from}::date and first_day <= ${scope.to}::date`, where)} ${order}`,
  );
  return rows.map(({ kind, ...row }) => ({ ...row, group: false, label: itemLabel(kind), holds: null }));
}

/** A batch or a day's takings of one item is left out, as that item is offered by itself. */
export async function groupsIn(tx: Executor, scope: Scope): Promise<(Choice & { only: string | null })[]> {
  const rows = await readItems<Row & { only: string | null }>(
    tx,
    sql`
    select distinct on (members) key, count, amount, takings, "firstDay", day, "connectionId", account, reference,
      "only", null as last4, coalesce((select file_name from runs where id = split_part(key, ':', 2)),
        (select name from batches where id = split_part(key, ':', 2))) as name
    from (
      select group_key as key, rank, sum(hashtextextended(key, 0)) as members, count(*)::int as count,
        sum(amount)::float8 as amount, sum(amount * clears::int)::float8 as takings, min(day)::text as "firstDay",
        max(day)::text as day, min(connection_id) as "connectionId", min(account) as account,
        case when count(*) = 1 then min(key) end as "only",
        case when count(settlement_reference) = count(*) and min(settlement_reference) = max(settlement_reference)
          then min(settlement_reference) end as reference
      from ${groupedItems(scope)} item
      group by group_key, rank
      having max(day) >= ${scope.from}::date and min(day) <= ${scope.to}::date
        and (count(*) > 1 or rank < 4)
    ) grouped
    order by members, rank`,
  );
  return rows.map((row) => ({ ...row, group: true, ...describeGroup(row.key, row.count) }));
}

/** Groups, and single items but for one that is all of a run. */
export function together(groups: (Choice & { only: string | null })[], singles: Choice[]): Choice[] {
  const whole = new Set(groups.map(({ only }) => only));
  return [...groups, ...singles.filter(({ key }) => !whole.has(key))];
}

/** The choices with these keys, if all of them are still open. */
export async function choicesNamed(tx: Executor, scope: Scope, keys: string[]): Promise<Choice[] | null> {
  const ids = keys.map((key) => key.split(":")[0] ?? "");
  const singles = await singlesIn(tx, scope, and(oneOf("id", ids), oneOf("key", keys)));
  const groups = singles.length < keys.length ? await groupsIn(tx, scope) : [];
  const chosen = [...groups.filter(({ key }) => keys.includes(key)), ...singles];
  return chosen.length === keys.length ? chosen : null;
}
