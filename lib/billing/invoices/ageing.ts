import { and, asc, desc, eq, inArray, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { invoices, tenders } from "@/db/schema/invoices";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { found } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import { loadCustomer } from "@/lib/parties/customers/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { idFilter, listFilters } from "@/lib/platform/lists/filters";
import type { Page } from "@/lib/platform/lists/paginate";
import { dueWithin, isOpen } from "./list";
import { AGES, type Age, dueDatesOf } from "./rules";

/** `total` is the ledger's `receivable`, and `credit` its `customer_credit`. */
export type Ageing = Record<Age | "total" | "credit", number>;
export type AgeingRow = Ageing & { id: string; name: string; reference: string | null };

const hasCredit = sql`${tenders.amount} <> ${tenders.allocated}`;

/** Each age is one range of the index of due dates, which also holds what is outstanding. */
function sums(
  ctx: Context,
  invoicesOf: SQL | undefined,
  tendersOf: SQL | undefined,
): Record<Age | "credit", SQL<number>> {
  const today = dayOf(now(), ctx.timeZone);
  const sum = (amount: SQL, table: typeof invoices | typeof tenders, where: SQL | undefined) =>
    sql`(select coalesce(sum(${amount}), 0) from ${table} where ${where})`.mapWith(Number);
  const ages = AGES.map(({ key }) => [
    key,
    sum(sql`outstanding`, invoices, and(invoicesOf, isOpen, dueWithin(dueDatesOf(key, today)))),
  ]);
  return { ...Object.fromEntries(ages), credit: sum(sql`amount - allocated`, tenders, and(tendersOf, hasCredit)) };
}

function withTotal<Row extends Record<Age, number>>(row: Row): Row & { total: number } {
  return { ...row, total: AGES.reduce((total, { key }) => total + row[key], 0) };
}

/** What all customers owe now, or one of them, by how long it has been due. */
export async function getAgeing(ctx: Context, customerId?: string): Promise<Ageing> {
  authorize(ctx, "invoices.read");
  const theirs = (table: typeof invoices | typeof tenders) =>
    and(ownedBy(table, ctx), customerId ? eq(table.customerId, customerId) : undefined);
  const rows = await db()
    .select(sums(ctx, theirs(invoices), theirs(tenders)))
    .from(sql`(select) as one`);
  return withTotal(found(rows, "ageing"));
}

const schema = z.object({ after: idFilter, before: idFilter, limit: listFilters.shape.limit });

/** The customers who owe something or have credit, by name. */
export async function listAgeing(ctx: Context, input: unknown): Promise<Page<AgeingRow>> {
  authorize(ctx, "invoices.read");
  const { after, before, limit } = parseInput(schema, input);
  const cursor = (before ?? after) && (await loadCustomer(db(), ctx, before ?? after));
  const name = sql`lower(${customers.name})`;
  const order = [name, customers.id].map(before ? desc : asc);
  const beyond = cursor
    ? sql`(${name}, ${customers.id}) ${before ? sql`<` : sql`>`} (lower(${cursor.name}), ${cursor.id})`
    : undefined;
  // Apart, each can stop at a page's end.
  const firstWith = (table: typeof invoices | typeof tenders, condition: SQL) => {
    const theirs = db()
      .select({ id: table.customerId })
      .from(table)
      .where(and(ownedBy(table, ctx), condition));
    return db()
      .select({ id: customers.id })
      .from(customers)
      .where(and(ownedBy(customers, ctx), beyond, inArray(customers.id, theirs)))
      .orderBy(...order)
      .limit(limit + 1);
  };
  const fetched = await db()
    .select({
      id: customers.id,
      name: customers.name,
      reference: customers.reference,
      ...sums(ctx, sql`customer_id = customers.id`, sql`customer_id = customers.id`),
    })
    .from(customers)
    .where(sql`${customers.id} = any(array(${firstWith(invoices, isOpen)} union ${firstWith(tenders, hasCredit)}))`)
    .orderBy(...order)
    .limit(limit + 1);

  const more = fetched.length > limit;
  const rows = fetched.slice(0, limit).map(withTotal);
  if (before) rows.reverse();
  return {
    rows,
    nextCursor: ((before || more) && rows.at(-1)?.id) || null,
    previousCursor: ((before ? more : after) && rows[0]?.id) || null,
  };
}
