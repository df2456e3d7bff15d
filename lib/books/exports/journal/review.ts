import { db } from "@/db/client";
import { parseInput } from "@/lib/base/input/parse";
import type { Destination } from "@/lib/base/types/exports";
import { authorize, type Context } from "@/lib/platform/access/context";
import { draftExport, type Extent, extentOf } from "./draft";
import { exportInput } from "./input";
import { totalsOf } from "./load";
import { type AccountTotal, totalsByAccount } from "./summary";
import { inXero } from "./xero-rules";

export interface ExportReview extends Extent {
  destination: Destination;
  startDay: string;
  totals: AccountTotal[];
}

/** What `createExport` would take now. */
export async function reviewExport(ctx: Context, input: unknown): Promise<ExportReview> {
  authorize(ctx, "reconciliation.write");
  const draft = await draftExport(db(), ctx, parseInput(exportInput, input));
  const totals = await totalsOf(db(), draft.isNew);
  const { destination, startDay } = draft;
  const booked = destination === "xero" ? totals.map((total) => inXero(draft.settings, total)) : totals;
  return { ...extentOf(draft, totals), destination, startDay, totals: totalsByAccount(booked) };
}
