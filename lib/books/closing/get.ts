import { and, desc, eq, gte, isNull, or } from "drizzle-orm";
import { db, type Executor } from "@/db/client";
import { type Closing, closings } from "@/db/schema/ledger";
import { now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import type { Span } from "@/lib/base/types/totals";
import { checksFor, spanOf } from "@/lib/books/reconciliation/month";
import { closedUntil } from "@/lib/ledger/closed";
import { authorize, type Context, can } from "@/lib/platform/access/context";
import { findOwned, ownedBy } from "@/lib/platform/access/owned";
import { type Activity, activityOf } from "@/lib/platform/activity/get";
import { type Check, describeChecks, type Kept } from "./rules";

const BEGINNING = "2000-01-01";

export type ClosingRow = Pick<Closing, "id" | "lastDay" | "createdAt" | "reopenedAt">;

export interface Standing {
  /** The closing that holds it: its own, or the first, which closes all before it. */
  closedBy: ClosingRow | null;
  /** Its own that were reopened, newest first. */
  reopened: ClosingRow[];
  /** No later month is closed. */
  latest: boolean;
  /** The first day of the month to close next, if that has ended. */
  next: string | null;
  /** Set if this member can close it now. */
  closable: { first: boolean; checks: Check[] } | null;
}

/** The checks of all that closing a month would close. The first closing also takes in the months before it. */
export async function checksToClose(tx: Executor, ctx: Context, span: Span, first: boolean): Promise<Check[]> {
  return describeChecks(await checksFor(tx, ctx, first ? { ...span, from: BEGINNING } : span));
}

/** Whether a month is closed, or can be. */
export async function getStanding(ctx: Context, span: Span): Promise<Standing> {
  authorize(ctx, "settlements.read");
  const { id, lastDay, createdAt, reopenedAt } = closings;
  const rows = await db()
    .select({ id, lastDay, createdAt, reopenedAt })
    .from(closings)
    .where(and(ownedBy(closings, ctx), or(eq(lastDay, span.to), and(gte(lastDay, span.to), isNull(reopenedAt)))))
    .orderBy(lastDay, desc(createdAt));
  const closed = await closedUntil(db(), ctx);
  const thisMonth = spanOf(dayOf(now(), ctx.timeZone)).from;
  const due = closed ? addDays(closed, 1) : spanOf(addDays(thisMonth, -1)).from;
  const itsTurn = span.to < thisMonth && (!closed || span.from === due) && can(ctx, "reconciliation.write");
  return {
    closedBy: rows.find((row) => !row.reopenedAt) ?? null,
    reopened: rows.filter((row) => row.reopenedAt),
    latest: closed === span.to,
    next: due < thisMonth ? due : null,
    closable: itsTurn ? { first: !closed, checks: await checksToClose(db(), ctx, span, !closed) } : null,
  };
}

export async function loadClosing(ctx: Context, id: unknown): Promise<ClosingRow & { report: Kept }> {
  authorize(ctx, "ledger.read");
  const closing = await findOwned(db(), closings, ctx, id, "closed month");
  return { ...closing, report: closing.report as Kept };
}

interface ClosingDetail {
  closing: ClosingRow & { report: Kept };
  latest: boolean;
  activity: Activity;
}

export async function getClosing(ctx: Context, id: string): Promise<ClosingDetail> {
  const closing = await loadClosing(ctx, id);
  const latest = !closing.reopenedAt && (await closedUntil(db(), ctx)) === closing.lastDay;
  return { closing, latest, activity: await activityOf(ctx, id) };
}
