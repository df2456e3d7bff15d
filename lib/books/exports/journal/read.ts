import { and, between, not, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { dailyPostings, postings } from "@/db/schema/ledger";
import type { Span } from "@/lib/base/types/totals";
import { postingDetails } from "@/lib/books/postings/details";
import { postedWithin } from "@/lib/ledger/balances";
import { RULES } from "@/lib/ledger/rules";
import type { Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { type Entry, postingEntry, totalEntry } from "./entry";
import { IMPORTED, lessImported } from "./imported";

/** Oldest first. */
export async function* eachPosting(ctx: Context, { from, to }: Span, size = 2000): AsyncGenerator<Entry[]> {
  const { id, createdAt, day } = postings;
  // The index is by time. A posting keeps its day if the organization changes its zone, so the times only narrow the search.
  let start: SQL = sql`${createdAt} >= ${from}::date - 2`;
  for (;;) {
    const rows = await postingDetails(db())
      .where(
        and(ownedBy(postings, ctx), between(day, from, to), not(IMPORTED), start, sql`${createdAt} < ${to}::date + 3`),
      )
      .orderBy(createdAt, id)
      .limit(size);
    yield rows.map((row) => postingEntry(row, row.source.reference, row.source.partyName));
    const last = rows[size - 1];
    if (!last) return;
    start = sql`(${createdAt}, ${id}) > (${last.createdAt.toISOString()}, ${last.id})`;
  }
}

/** One entry for each kind of posting and pair of accounts on each day, less its corrections. */
export async function dayTotals(ctx: Context, span: Span): Promise<Entry[]> {
  const posted = db()
    .select({
      day: dailyPostings.day,
      kind: dailyPostings.kind,
      debit: dailyPostings.debit,
      credit: dailyPostings.credit,
      count: dailyPostings.count,
      amount: dailyPostings.amount,
    })
    .from(dailyPostings)
    .where(postedWithin(ctx, span));
  const parts = posted.unionAll(lessImported(ctx, span)).as("parts");
  const { day, kind, debit, credit } = parts;
  const amount = sql`sum(${parts.amount})`.mapWith(Number);
  const totals = await db()
    .select({ day, kind, debit, credit, count: sql`sum(${parts.count})`.mapWith(Number), amount })
    .from(parts)
    .groupBy(day, kind, debit, credit)
    .having(sql`${amount} <> 0`)
    .orderBy(day, kind, debit, credit);
  return totals.map((total) => {
    const { debit, credit, amount, count } = total;
    const usual = debit === RULES[total.kind].debit && credit === RULES[total.kind].credit;
    const id = [total.day, total.kind, ...(usual ? [] : [debit, credit])].join("-");
    // A day that only takes back an earlier day's postings has a negative total.
    const corrects = amount < 0;
    const sides = corrects && { debit: credit, credit: debit };
    return totalEntry({ ...total, ...sides, id, amount: Math.abs(amount), count: Math.abs(count), corrects });
  });
}

export async function* eachDay(ctx: Context, span: Span): AsyncGenerator<Entry[]> {
  yield await dayTotals(ctx, span);
}
