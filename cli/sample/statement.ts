import { and, asc, eq, isNotNull, isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { adjustments } from "@/db/schema/adjustments";
import { payments } from "@/db/schema/payments";
import { settlements } from "@/db/schema/settlements";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { toQuantity } from "@/lib/base/money/format";
import { dateIn, monthOf } from "@/lib/base/schedules/calendar";
import type { Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";

interface Line {
  day: string;
  text: string;
  amount: number;
}

export const CHARGE_TEXT = "SMS NOTIFICATION FEE";
export const TOP_UP_TEXT = "TRANSFER TO STITCH FLOAT";

/** The cheque account's statement for the whole history. What needs a person is in last month, or in this one. */
export async function sampleStatement(ctx: Context): Promise<Blob> {
  const today = dayOf(now(), ctx.timeZone);
  const lastMonth = monthOf(today) - 1;
  const topUps = await db()
    .select()
    .from(adjustments)
    .where(and(ownedBy(adjustments, ctx), eq(adjustments.kind, "top_up")));

  const lines: Line[] = [
    ...(await settlementLines(ctx, lastMonth)),
    ...(await runLines(ctx, today)),
    ...topUps.map(({ day, amount }) => ({ day, text: TOP_UP_TEXT, amount: -amount })),
    ...[lastMonth, lastMonth + 1].map((month) => ({
      day: dateIn(month, 1),
      text: "MONTHLY ACCOUNT FEE",
      amount: -115_00,
    })),
    { day: dateIn(lastMonth - 1, 31), text: CHARGE_TEXT, amount: -18_40 },
    { day: dateIn(lastMonth, 22), text: "TRANSFER TO 62005550170", amount: -5000_00 },
  ];
  const rows = lines
    .toSorted((a, b) => a.day.localeCompare(b.day))
    .map(({ day, text, amount }) => `${day},${text},${amount < 0 ? "-" : ""}${toQuantity(Math.abs(amount))}\n`);
  return new Blob(["Date,Description,Amount\n", ...rows]);
}

async function settlementLines(ctx: Context, lastMonth: number): Promise<Line[]> {
  const paid = await db()
    .select()
    .from(settlements)
    .where(and(ownedBy(settlements, ctx), eq(settlements.status, "succeeded")))
    .orderBy(asc(settlements.statusAt));
  const lines = paid.map(({ statusAt, reference, amount }) => ({
    day: dayOf(statusAt, ctx.timeZone),
    text: `STITCH ${reference}`,
    amount,
  }));
  const ofLastMonth = lines.filter(({ day }) => monthOf(day) === lastMonth);
  const [unnamed, short] = [ofLastMonth.at(-3), ofLastMonth.at(-6)];
  if (unnamed) unnamed.text = "EFT CREDIT";
  if (short) short.amount -= 5_00;
  return lines;
}

/** A run that Stitch paid out by a transfer of its own. */
async function runLines(ctx: Context, day: string): Promise<Line[]> {
  const runs = await db()
    .select({ reference: payments.settlementReference, amount: sql`sum(${payments.amount})`.mapWith(Number) })
    .from(payments)
    .where(and(ownedBy(payments, ctx), isNotNull(payments.settlementReference), isNull(payments.settlementId)))
    .groupBy(payments.settlementReference);
  return runs.map(({ reference, amount }) => ({ day, text: `DEBICHECK ${reference}`, amount }));
}
