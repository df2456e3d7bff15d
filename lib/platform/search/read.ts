import { eq, getTableColumns, getTableName, inArray, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { invoices } from "@/db/schema/invoices";
import { payments } from "@/db/schema/payments";
import { webhooks } from "@/db/schema/webhooks";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import type { Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import type { Kind } from "@/lib/platform/resources/registry";
import { type Hit, INVOICE_QUALIFYING, QUALIFYING } from "./types";

interface Wanted {
  kind: Kind;
  ids: string[];
  providerId: string | null;
  /** Also this customer's latest. */
  customerId: string | null;
}

export type Found = Omit<Hit, "title"> & { source: string; title: string | null; byProviderId: boolean };

/** Reads the records themselves, in one query. So the index decides neither who sees what, nor what is shown. */
export async function readRecords(ctx: Context, wanted: Wanted[], limit: number): Promise<Found[]> {
  const selects = wanted.flatMap(({ kind: { table }, ids, providerId, customerId }) => {
    const columns: Partial<Record<string, PgColumn>> = getTableColumns(table);
    const select = (where: SQL, tail: SQL, byProviderId = false) =>
      sql`(select ${fields(ctx, table)}, ${byProviderId}::boolean as "byProviderId"
        from ${table} where ${ownedBy(table, ctx)} and ${where} ${tail})`;
    const latest = sql`order by ${table.createdAt} desc, ${table.id} desc limit ${limit}`;
    // A webhook carries its subject's provider id, and has no index on it.
    const ownId = table === webhooks ? undefined : columns.providerId;
    return [
      ...(ids.length > 0 ? [select(inArray(table.id, ids), sql``)] : []),
      ...(providerId && ownId ? [select(eq(ownId, providerId), sql``, true)] : []),
      ...(customerId && columns.customerId ? [select(eq(columns.customerId, customerId), latest)] : []),
    ];
  });
  if (selects.length === 0) return [];
  return db().execute<Pick<Found, keyof Found>>(sql.join(selects, sql` union all `));
}

function objectOf<Name extends string>(table: Record<NoInfer<Name>, PgColumn | SQL>, names: readonly Name[]): SQL {
  const pairs = names.map((name) => sql`${name}::text, ${table[name]}`);
  return sql`jsonb_build_object(${sql.join(pairs, sql`, `)})`;
}

/** Tables name their columns alike, so one reading serves them all. */
function fields(ctx: Context, table: Kind["table"]): SQL {
  const columns: Partial<Record<string, PgColumn>> = getTableColumns(table);
  const { reference, name, fileName, type, email, phone, description, customerId, removedAt } = columns;
  const customer = customerId && sql`(select c.name from ${customers} c where c.id = ${customerId})`;
  const today = sql`${dayOf(now(), ctx.timeZone)}::text`;
  const removed = removedAt && sql`case when ${removedAt} is not null then 'removed' end`;
  return sql`${getTableName(table)}::text as source, ${table.id} as id,
    ${first(name, reference, fileName, type)} as title,
    ${first(customer, email, phone, description, name && reference)} as detail,
    ${first(columns.last4, columns.payerLast4)} as last4,
    ${columns.amount ?? sql`null`}::float8 as amount,
    ${first(columns.currency)} as currency,
    ${first(removed, columns.status)} as status,
    ${table === payments ? objectOf(payments, QUALIFYING) : sql`null`}::jsonb as payment,
    ${table === invoices ? objectOf({ ...invoices, today }, [...INVOICE_QUALIFYING, "today"]) : sql`null`}::jsonb as invoice,
    to_char(${table.createdAt} at time zone ${ctx.timeZone}, 'YYYY-MM-DD') as day`;
}

function first(...candidates: (PgColumn | SQL | undefined)[]): SQL {
  const present = candidates.filter((candidate) => candidate !== undefined);
  return sql`coalesce(${sql.join([...present.map((value) => sql`nullif(${value}, '')`), sql`null::text`], sql`, `)})`;
}
