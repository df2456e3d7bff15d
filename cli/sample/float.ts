import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { adjustments } from "@/db/schema/adjustments";
import { now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import { toQuantity } from "@/lib/base/money/format";
import { dateIn, monthOf } from "@/lib/base/schedules/calendar";
import { bookAdjustment } from "@/lib/books/float/book";
import { balancesAt } from "@/lib/ledger/balances";
import { ownedBy } from "@/lib/platform/access/owned";
import type { SampleTools } from "./step";

/** What the sandbox holds at the end of the sample's history. */
export const SAMPLE_FLOAT = 250_000_00;

/** Books two top-ups, and the opening balance that the history then implies. It runs before anything new is sent. */
export async function addSampleFloat(
  { ctx, connection }: Pick<SampleTools, "ctx" | "connection">,
  daysOfHistory: number,
): Promise<void> {
  if ((await db().$count(adjustments, and(ownedBy(adjustments, ctx), eq(adjustments.kind, "opening")))) > 0) return;
  const book = (what: string, day: string, cents: number, note: string) => {
    const input = { what, day, note, amount: toQuantity(cents), connectionId: connection.id };
    return bookAdjustment(ctx, { idempotencyKey: `sample-${what}-${day}`, ...input });
  };

  const today = dayOf(now(), ctx.timeZone);
  await book("top_up", dateIn(monthOf(today) - 2, 20), 35_000_00, "For suppliers");
  await book("top_up", dateIn(monthOf(today) - 1, 15), 50_000_00, "For suppliers");
  const { float } = await balancesAt(db(), ctx);
  await book("opening", addDays(today, -daysOfHistory - 1), SAMPLE_FLOAT - float, "From Stitch's statement");
}
