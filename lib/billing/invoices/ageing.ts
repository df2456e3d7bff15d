import { and, asc, desc, eq, inArray, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { dueTotals } from "@/db/schema/due-totals";
import { invoices, tenders } from "@/db/schema/invoices";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { parseInput } from "@/lib/base/input/parse";
import { loadCustomer } from "@/lib/parties/customers/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { equals } from "@/lib/platform/lists/conditions";
import { idFilter, listFilters } from "@/lib/platform/lists/filters";
import type { Page } from "@/lib/platform/lists/paginate";
import { isOpen } from "./list";
import { AGES, type Age, dueDatesOf } from "./rules";

/** `total` is the ledger's `receivable`, and `credit` its `customer_credit`. */
export type Ageing = Record<Age | "total" | "credit", number>;
export type AgeingRow = Ageing & { id: string; name: string; reference: string | null };

const hasCredit = sql`${tenders.amount} <> ${tenders.allocated}`;

const owed = sql`sum(outstanding)`.mapWith(Number);
const credit = sql`sum(${tenders.amount} - ${tenders.allocated})`.mapWith(Number);

type Due = { dueOn: string; owed: number };

/** Works out each age's dates once, for a whole page of customers. */
function ageingToday(ctx: Context): (days: Due[], credit?: number) => Ageing {
  const today = dayOf(now(), ctx.timeZone);
  const spans = AGES.map(({ key }) => ({ key, ...dueDatesOf(key, today) }));
  const sum = (some: Due[]) => some.reduce((total, day) => total + day.owed, 0);
  return (days, credit = 0) => {
    const ages = spans.map(({ key, from = "", to = "9999" }) => [
      key,
      sum(days.filter(({ dueOn }) => dueOn >= from && dueOn <= to)),
    ]);
    return { ...Object.fromEntries(ages), total: sum(days), credit };
  };
}

/** What all customers owe now, or one of them, by how long it has been due. */
export async function getAgeing(ctx: Context, customerId?: string): Promise<Ageing> {
  authorize(ctx, "invoices.read");
  const table = customerId ? invoices : dueTotals;
  const theirs = customerId ? and(eq(invoices.customerId, customerId), isOpen) : undefined;
  const [days, [held]] = await Promise.all([
    db()
      .select({ dueOn: table.dueOn, owed })
      .from(table)
      .where(and(ownedBy(table, ctx), theirs))
      .groupBy(table.dueOn),
    db()
      .select({ credit })
      .from(tenders)
      .where(and(ownedBy(tenders, ctx), equals(tenders.customerId, customerId), hasCredit)),
  ]);
  return ageingToday(ctx)(days, held?.credit ?? 0);
}

async function withAgeing<Row extends { id: string }>(ctx: Context, rows: Row[]): Promise<(Row & Ageing)[]> {
  const ids = rows.map(({ id }) => id);
  const { customerId: id, dueOn } = invoices;
  const [days, credits] = await Promise.all([
    db()
      .select({ id, dueOn, owed })
      .from(invoices)
      .where(and(inArray(id, ids), isOpen))
      .groupBy(id, dueOn),
    db()
      .select({ id: tenders.customerId, credit })
      .from(tenders)
      .where(and(inArray(tenders.customerId, ids), hasCredit))
      .groupBy(tenders.customerId),
  ]);
  const addUp = ageingToday(ctx);
  return rows.map((row) => {
    const isTheirs = (each: { id: string }) => each.id === row.id;
    return { ...row, ...addUp(days.filter(isTheirs), credits.find(isTheirs)?.credit) };
  });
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
  // Apart, each can stop at a page's end. Naming the owner inside too would mislead the planner after an import.
  const firstWith = (table: typeof invoices | typeof tenders, condition: SQL) => {
    const theirs = db().select({ id: table.customerId }).from(table).where(condition);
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
    })
    .from(customers)
    .where(sql`${customers.id} = any(array(${firstWith(invoices, isOpen)} union ${firstWith(tenders, hasCredit)}))`)
    .orderBy(...order)
    .limit(limit + 1);

  const more = fetched.length > limit;
  const rows = await withAgeing(ctx, fetched.slice(0, limit));
  if (before) rows.reverse();
  return {
    rows,
    nextCursor: ((before || more) && rows.at(-1)?.id) || null,
    previousCursor: ((before ? more : after) && rows[0]?.id) || null,
  };
}
