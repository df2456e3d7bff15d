import { and, eq, isNull, sql } from "drizzle-orm";
import { z } from "zod";
import type { Transaction } from "@/db/client";
import { type Adjustment, adjustments } from "@/db/schema/adjustments";
import { connections } from "@/db/schema/connections";
import { now } from "@/lib/base/clock";
import { addDays, dayOf, formatDay } from "@/lib/base/days";
import { AppError, found, invalidField } from "@/lib/base/errors";
import { amountUpTo, idempotencyKey, line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { formatMoney } from "@/lib/base/money/format";
import { lockLines } from "@/lib/books/lines/load";
import { lastReading, lockFloat } from "@/lib/engine/float/readings";
import { requireOpen } from "@/lib/ledger/closed";
import { post } from "@/lib/ledger/post";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned, newRow, ownedBy } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { createOnce } from "@/lib/platform/idempotency/once";
import { findRow, insertRow } from "@/lib/platform/rows";
import { bookedOn, markOf } from "./booked";
import { compareReading } from "./check";
import { reviewFloat } from "./review";
import { BOOKINGS, type Booking, nameAdjustment } from "./rules";

/** R100 billion. An opening balance can stand for years of top-ups. */
const MOST = 100_000_000_000_00;

const OTHER_SIDE = { top_up: "bank", fee: "fees", opening: "opening" } as const;

const schema = z.object({
  idempotencyKey,
  what: z.enum(Object.keys(BOOKINGS) as Booking[], "Choose what it is."),
  account: z.enum(["float", "clearing", "bank"], "Choose an account.").default("float"),
  connectionId: optional(line("a connection", 40)),
  amount: amountUpTo(MOST),
  day: z.iso.date("Enter a date such as 2026-03-31.").refine((day) => day >= "2000", "Enter a date from 2000 on."),
  note: line("a note", 200),
  /** The `mark` of the difference that it is to explain. */
  seen: optional(z.string().regex(/^20\d\d-\d\d-\d\d -?\d+ -?\d+$/, "Reload the page.")),
});

/** Books a top-up, a fee or an opening balance. */
export async function bookAdjustment(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "reconciliation.write");
  const input = parseInput(schema, raw);
  const { account, day, note, seen } = input;
  const { kind, sign } = BOOKINGS[input.what];
  const connectionId = account === "bank" ? null : (input.connectionId ?? null);
  if (kind !== "opening" && account !== "float") throw invalidField("what", "Only a float has top-ups and fees.");
  if (account !== "bank" && !connectionId) throw invalidField("connectionId", "Choose a connection.");
  if (day > dayOf(now(), ctx.timeZone)) throw invalidField("day", "Choose today or an earlier day.");

  return createOnce(ctx, "adjustment", input, async (tx, id) => {
    // A bank line may be about to explain the same difference.
    await lockLines(tx, ctx);
    await requireOpen(tx, ctx, day);
    if (connectionId) await lockFloat(tx, (await findOwned(tx, connections, ctx, connectionId, "connection")).id);
    const amount = sign * input.amount;
    const row = { ...newRow("adjustment", ctx), id, kind, account, connectionId, amount, day, note, takenBackAt: null };
    if (seen && connectionId) await requireUnexplained(tx, { ...row, connectionId }, seen);
    if (kind === "opening") await requireNoOpening(tx, row);

    await insertRow(tx, adjustments, row);
    const start = await tx.execute<{ at: number }>(
      sql`select date_part('epoch', ${day}::timestamp at time zone ${ctx.timeZone}) * 1000 as at`,
    );
    const at = new Date(found(start, "time").at);
    const sides = { debit: account, credit: OTHER_SIDE[kind] };
    await post(tx, row, { [kind]: { ...sides, amount, at } });
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "adjustment.booked",
      summary: `${nameAdjustment(row)}: ${formatMoney(input.amount)} was booked`,
      detail: `${ACCOUNT_NAMES[account]}, on ${day}.`,
    });
    if (connectionId && account === "float") await reviewFloat(tx, connectionId, true);
  });
}

async function requireNoOpening(tx: Transaction, row: Adjustment): Promise<void> {
  const { kind, account, connectionId, takenBackAt } = adjustments;
  const same = and(eq(account, row.account), row.connectionId ? eq(connectionId, row.connectionId) : undefined);
  const standing = and(ownedBy(adjustments, row), eq(kind, "opening"), isNull(takenBackAt), same);
  const other = await findRow(tx, adjustments, standing);
  if (other) {
    const has = `${ACCOUNT_NAMES[row.account]} already has an opening balance of ${formatMoney(other.amount)}.`;
    throw new AppError("conflict", `${has} To change it, take it back first.`);
  }
}

/** No difference is booked twice: not from two tabs, nor from the reports of two periods. */
async function requireUnexplained(
  tx: Transaction,
  row: Adjustment & { connectionId: string },
  seen: string,
): Promise<void> {
  const { connectionId, amount } = row;
  const [seenDay = ""] = seen.split(" ");
  const readOn = async (day?: string) =>
    compareReading(tx, found([await lastReading(tx, connectionId, day)], "reading"));
  const shown = await readOn(seenDay);
  if (markOf(shown, (await bookedOn(tx, row, { connectionId })).amount) !== seen)
    throw new AppError("changed", "The difference has changed, or has been booked. Close this to see how it stands.");
  if (row.day > shown.day) throw invalidField("day", `Choose ${formatDay(shown.day)} or an earlier day.`);

  const later = await bookedOn(tx, row, { connectionId, from: addDays(shown.day, 1) });
  const { unexplained } = await readOn();
  if (later.parts.some((part) => part * amount > 0) && Math.abs(unexplained - amount) > Math.abs(unexplained)) {
    const advice = "To move it, take that booking back first.";
    throw new AppError("conflict", `This difference has been booked on a day after ${formatDay(shown.day)}. ${advice}`);
  }
}
