import { and, desc, eq, inArray, ne, not } from "drizzle-orm";
import { db, type Executor } from "@/db/client";
import { type Approval, approvals } from "@/db/schema/approvals";
import { parseInput } from "@/lib/base/input/parse";
import type { Owner } from "@/lib/base/types/access";
import { APPROVAL_STATES, REDUCTIONS } from "@/lib/base/types/approvals";
import { authorize, type Context, can } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { contains } from "@/lib/platform/lists/conditions";
import { listFilters, statusFilter } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { when } from "@/lib/platform/lists/totals";
import { barredFor } from "./barred";
import { rulesOf } from "./load";
import { type ApprovalView, withNews } from "./news";

const schema = listFilters.extend({ status: statusFilter(APPROVAL_STATES) });

const APPROVAL_TOTALS = {
  parts: {
    "in refunds and payouts": when(inArray(approvals.kind, ["refund", "payout"]), approvals.amount),
    "off invoices": when(inArray(approvals.kind, REDUCTIONS), approvals.amount),
    "in collection runs": when(eq(approvals.kind, "run"), approvals.amount),
  },
};

/** Those that are waiting, unless another status is asked for. */
export async function listApprovals(ctx: Context, input: unknown): Promise<Page<ApprovalView>> {
  authorize(ctx, "approvals.read");
  const filters = parseInput(schema, input);
  const page = await paginate(ctx, {
    table: approvals,
    query: db().select().from(approvals),
    filters,
    totals: APPROVAL_TOTALS,
    where: and(
      eq(approvals.state, filters.status ?? "waiting"),
      contains([approvals.summary, approvals.requesterName, approvals.subjectId, approvals.amount], filters.q),
    ),
  });
  return { ...page, rows: await withNews(db(), ctx, page.rows) };
}

/** A subject's latest request, if it ever needed one. */
export async function latestApproval(tx: Executor, owner: Owner, subjectId: string): Promise<Approval | undefined> {
  const [latest] = await tx
    .select()
    .from(approvals)
    .where(and(ownedBy(approvals, owner), eq(approvals.subjectId, subjectId)))
    .orderBy(desc(approvals.createdAt))
    .limit(1);
  return latest;
}

export async function getApproval(ctx: Context, subjectId: string): Promise<ApprovalView | undefined> {
  authorize(ctx, "approvals.read");
  const latest = await latestApproval(db(), ctx, subjectId);
  return latest && (await withNews(db(), ctx, [latest]))[0];
}

/** How many wait for this member's decision, up to 100. */
export async function countApprovals(ctx: Context): Promise<number> {
  if (!can(ctx, "approvals.decide")) return 0;
  const { id } = ctx.actor;
  const theirs = and(
    ownedBy(approvals, ctx),
    eq(approvals.state, "waiting"),
    ne(approvals.requesterId, id),
    not(barredFor(id)),
  );
  const [requests, { proposal }] = await Promise.all([
    db().select({ id: approvals.id }).from(approvals).where(theirs).limit(100),
    rulesOf(db(), ctx),
  ]);
  return Math.min(100, requests.length + (proposal && proposal.by.id !== id ? 1 : 0));
}
