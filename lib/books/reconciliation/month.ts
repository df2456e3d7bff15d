import { and, between, count, countDistinct, eq, inArray, max, min, ne, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { z } from "zod";
import { db, type Executor } from "@/db/client";
import { postings } from "@/db/schema/ledger";
import { payments } from "@/db/schema/payments";
import { settlements } from "@/db/schema/settlements";
import { bankLines } from "@/db/schema/statements";
import { now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import { found } from "@/lib/base/errors";
import { calendarMonth } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { dateIn, monthOf } from "@/lib/base/schedules/calendar";
import { ENTERED } from "@/lib/base/types/statements";
import type { Span } from "@/lib/base/types/totals";
import { floatChecks } from "@/lib/books/float/check";
import { unreconciled } from "@/lib/books/settlements/list";
import { unsettled } from "@/lib/books/settlements/unsettled";
import { addedTo } from "@/lib/ledger/added";
import { activityByConnection, activityIn, balancesOf } from "@/lib/ledger/balances";
import { MOVED, netOf } from "@/lib/ledger/moved";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";

export const monthField = calendarMonth("Enter a month such as 2026-03.");

/** What is left to reconcile in some days. It is plain JSON, which a closed month keeps. */
export interface Checks extends Span {
  lines: { count: number; unmatched: number; firstDay: string | null; lastDay: string | null };
  /** EFTs that a person has recorded, and that no statement shows. They are not among `lines`. */
  unconfirmed: number;
  settlements: { count: number; unmatched: number; different: number };
  /** Of the payments that were created in them. */
  unsettled: { count: number; total: number };
  /** Those that were read in them. One that was not is still wrong if the ledger has it below zero. */
  floats: { count: number; different: number; overdrawn: number };
}

export type Moved = Record<keyof typeof MOVED, number>;

export interface MonthEnd extends Checks {
  /** It has yet to end. */
  open: boolean;
  moved: Moved;
}

const countOf = (condition: SQL) => sql`count(*) filter (where ${condition})`.mapWith(Number);

/** A month's first and last days, from any of them. */
export function spanOf(day: string): Span {
  return { from: dateIn(monthOf(day), 1), to: dateIn(monthOf(day), 31) };
}

/** What is left to reconcile in one of the organization's months. By default that is the current one. */
export async function getMonthEnd(ctx: Context, input: unknown): Promise<MonthEnd> {
  authorize(ctx, "settlements.read");
  const today = dayOf(now(), ctx.timeZone);
  const span = spanOf(parseInput(z.object({ month: monthField.optional() }), input).month ?? today);
  const [checks, moved] = await Promise.all([checksFor(db(), ctx, span), movedIn(db(), ctx, span)]);
  return { ...checks, open: today <= span.to, moved };
}

export async function movedIn(tx: Executor, ctx: Context, span: Span): Promise<Moved> {
  const activity = await activityIn(tx, ctx, span);
  const total = (name: keyof Moved) => netOf(MOVED[name], activity).amount;
  return { paid: total("paid"), refunded: total("refunded"), paidOut: total("paidOut") };
}

export async function checksFor(tx: Executor, ctx: Context, { from, to }: Span): Promise<Checks> {
  const startOf = (day: string) => sql`${day}::date::timestamp at time zone ${ctx.timeZone}`;
  const during = (at: PgColumn) => sql`${at} >= ${startOf(from)} and ${at} < ${startOf(addDays(to, 1))}`;
  const waiting = tx
    .select({ id: payments.id })
    .from(payments)
    .where(and(ownedBy(payments, ctx), unsettled(ctx), during(payments.createdAt)));
  const dated = and(ownedBy(bankLines, ctx), between(bankLines.day, from, to));

  const [lines, unconfirmed, settled, inClearing, floats] = await Promise.all([
    tx
      .select({
        count: count(),
        unmatched: countOf(eq(bankLines.status, "unmatched")),
        firstDay: min(bankLines.day),
        lastDay: max(bankLines.day),
      })
      .from(bankLines)
      .where(and(dated, ne(bankLines.format, ENTERED))),
    tx.$count(bankLines, and(dated, eq(bankLines.format, ENTERED))),
    tx
      .select({
        count: count(),
        unmatched: countOf(unreconciled("unmatched")),
        different: countOf(unreconciled("different")),
      })
      .from(settlements)
      .where(and(ownedBy(settlements, ctx), during(settlements.createdAt))),
    tx
      .select({ count: countDistinct(postings.sourceId), total: addedTo("clearing", postings) })
      .from(postings)
      .where(inArray(postings.sourceId, waiting)),
    checkFloats(tx, ctx, { from, to }),
  ]);
  return {
    from,
    to,
    lines: found(lines, "total"),
    unconfirmed,
    settlements: found(settled, "total"),
    unsettled: found(inClearing, "total"),
    floats,
  };
}

async function checkFloats(tx: Executor, ctx: Context, { from, to }: Span): Promise<Checks["floats"]> {
  const [floats, activity] = await Promise.all([floatChecks(tx, ctx, to), activityByConnection(tx, ctx, { to })]);
  const read = floats.filter(({ reading }) => reading && reading.day >= from);
  const unread = activity.filter((row) => !read.some(({ connectionId }) => connectionId === row.connectionId));
  const overdrawn = [...new Set(unread.map((row) => row.connectionId))].filter(
    (id) => balancesOf(unread.filter((row) => row.connectionId === id)).float < 0,
  );
  const different = read.filter(({ reading }) => reading?.unexplained);
  return { count: read.length, different: different.length, overdrawn: overdrawn.length };
}
