import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { approvals, dailySpending } from "@/db/schema/approvals";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { AppError, found } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import type { Actor } from "@/lib/base/types/access";
import { type ApprovalKind, type ApprovalReason, isReduction } from "@/lib/base/types/approvals";
import { actorLabel } from "@/lib/platform/access/actor-label";
import type { Context } from "@/lib/platform/access/context";
import { newRow, ownedBy } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { findRow } from "@/lib/platform/rows";
import { type Rules, rulesOf } from "./load";
import { tellApprovers } from "./tell";
import { KIND_LABELS, REASON_WORDS } from "./words";

export interface ApprovalRequest {
  kind: ApprovalKind;
  subjectId: string;
  amount: number;
  /** What an approver reads: who gets the money, and at which account. */
  summary: string;
  fingerprint: string;
  warnings?: string[];
}

/** Why this would need a second person, as things stand. Changes nothing. */
export async function previewApproval(
  tx: Executor,
  ctx: Context,
  kind: ApprovalKind,
  amount: number,
): Promise<ApprovalReason | null> {
  const spent = await findRow(tx, dailySpending, isToday(ctx, kind));
  return reasonFor(await rulesOf(tx, ctx), ctx, kind, amount, spent?.amount ?? 0);
}

/** True if it may go ahead, which uses up that much of its sender's day. Otherwise it now waits in the queue. */
export async function admit(tx: Transaction, ctx: Context, request: ApprovalRequest): Promise<boolean> {
  const { kind, amount } = request;
  // The upsert locks the day's row, so that amounts sent at the same moment count one after another.
  const locked = await tx
    .insert(dailySpending)
    .values({ ...today(ctx, kind), amount: 0 })
    .onConflictDoUpdate({
      target: [
        dailySpending.organizationId,
        dailySpending.mode,
        dailySpending.actorId,
        dailySpending.day,
        dailySpending.direction,
      ],
      set: { amount: sql`${dailySpending.amount}` },
    })
    .returning();
  const spent = found(locked, "day");
  const reason = reasonFor(await rulesOf(tx, ctx), ctx, kind, amount, spent.amount);
  if (reason === "no_rules") throw new AppError("conflict", `Nothing was sent. ${REASON_WORDS.no_rules}`);
  if (!reason) {
    await tx
      .update(dailySpending)
      .set({ amount: spent.amount + amount })
      .where(isToday(ctx, kind, spent.day));
    return true;
  }

  await tx.insert(approvals).values({
    ...newRow("approval", ctx),
    ...request,
    reason,
    requesterId: ctx.actor.id,
    requesterName: ctx.actor.name,
  });
  await recordEvent(tx, ctx, {
    subjectId: request.subjectId,
    type: "approval.requested",
    summary: "Approval was asked for",
    detail: REASON_WORDS[reason],
  });
  const what = `${KIND_LABELS[kind]} of ${formatMoney(amount)}`;
  const text = [
    `${actorLabel(ctx.actor.id, ctx.actor.name)} asks for approval.`,
    "",
    what,
    request.summary,
    REASON_WORDS[reason],
    ...(request.warnings ?? []),
  ];
  await tellApprovers(tx, ctx, `${what} needs approval`, text.join("\n"));
  return false;
}

/** Ends the request of a subject that no longer waits. The caller holds the subject's lock. */
export async function closeApproval(tx: Transaction, subjectId: string, actor: Actor): Promise<void> {
  await tx
    .update(approvals)
    .set({ state: "withdrawn", deciderId: actor.id, deciderName: actor.name, decidedAt: now() })
    .where(and(eq(approvals.subjectId, subjectId), eq(approvals.state, "waiting")));
}

function reasonFor(
  { policy, unchosen }: Rules,
  ctx: Context,
  kind: ApprovalKind,
  amount: number,
  spent: number,
): ApprovalReason | null {
  if (unchosen && directionOf(kind) === "out") return "no_rules";
  const threshold = policy[isReduction(kind) ? "refund" : kind];
  if (threshold !== null && amount > threshold) return "threshold";
  const limit = ctx.actor.kind === "apiClient" ? policy.apiClient : policy.person;
  return limit !== null && spent + amount > limit ? "daily_limit" : null;
}

/** Refunds and payouts share one allowance. Collection runs, and debts given up, each have another of the same size. */
function directionOf(kind: ApprovalKind): typeof dailySpending.$inferSelect.direction {
  if (isReduction(kind)) return "waived";
  return kind === "run" ? "in" : "out";
}

function today(
  { organizationId, mode, actor, timeZone }: Context,
  kind: ApprovalKind,
): Omit<typeof dailySpending.$inferSelect, "amount"> {
  return {
    organizationId,
    mode,
    actorId: actor.id,
    day: dayOf(now(), timeZone),
    direction: directionOf(kind),
  };
}

function isToday(ctx: Context, kind: ApprovalKind, day?: string): SQL | undefined {
  const key = today(ctx, kind);
  return and(
    ownedBy(dailySpending, ctx),
    eq(dailySpending.actorId, key.actorId),
    eq(dailySpending.day, day ?? key.day),
    eq(dailySpending.direction, key.direction),
  );
}
