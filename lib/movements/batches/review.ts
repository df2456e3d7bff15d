import { db } from "@/db/client";
import type { Batch } from "@/db/schema/batches";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import type { ApprovalReason } from "@/lib/base/types/approvals";
import { DOUBTS, type Doubt, type LeftOut } from "@/lib/base/types/batches";
import { previewApproval } from "@/lib/engine/approvals/gate";
import { shortfallFinder } from "@/lib/engine/float/shortfall";
import type { FloatShortfall } from "@/lib/engine/float/words";
import type { Context } from "@/lib/platform/access/context";
import { tickedRows } from "./left-out";
import { countWith, isTicked } from "./rules";

/** What confirming a draft would do, with these boxes ticked. */
export interface Choice {
  ticks: Doubt[];
  count: number;
  amount: number;
  approval: ApprovalReason | null;
  shortfalls: FloatShortfall[];
  /** The file's action date, where this would pay before it. */
  early: string | null;
}

/** The day on which a batch's file asks to be paid, if that is still to come. */
export function dayAhead(ctx: Context, { layout }: Batch): string | null {
  return layout?.actionDay && layout.actionDay > dayOf(now(), ctx.timeZone) ? layout.actionDay : null;
}

/** One choice for each set of ticks that the draft offers, the first with none. */
export function reviewDraft(ctx: Context, batch: Batch, leftOut: LeftOut[]): Promise<Choice[]> {
  const sendable = leftOut.filter((group) => group.sendable);
  const offered = DOUBTS.filter((doubt) => countWith(sendable, doubt) > 0);
  const sets: Doubt[][] = [[]];
  for (const doubt of offered) sets.push(...sets.map((ticks) => [...ticks, doubt]));
  return Promise.all(
    sets.map(async (ticks) => {
      const added = leftOut.filter((group) => isTicked(group, ticks));
      const count = added.reduce((sum, group) => sum + group.count, batch.count);
      const amount = added.reduce((sum, group) => sum + group.amount, batch.amount);
      const approval = await previewApproval(db(), ctx, batch.kind, amount);
      const shortfalls = (await shortfallFinder(db(), ctx, [batch.id], tickedRows(batch, ticks)))(batch.id);
      return { ticks, count, amount, approval, shortfalls, early: dayAhead(ctx, batch) };
    }),
  );
}
