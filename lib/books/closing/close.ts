import { and, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { imports } from "@/db/schema/imports";
import { closings } from "@/db/schema/ledger";
import { now } from "@/lib/base/clock";
import { counted } from "@/lib/base/counts";
import { addDays, dayOf, nameMonth } from "@/lib/base/days";
import { AppError, invalidField } from "@/lib/base/errors";
import { optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { floatChecks } from "@/lib/books/float/check";
import { lockLines } from "@/lib/books/lines/load";
import { monthField, movedIn, spanOf } from "@/lib/books/reconciliation/month";
import { reportFor } from "@/lib/books/reports/report";
import { closedUntil, lockLedger } from "@/lib/ledger/closed";
import { authorize, type Context } from "@/lib/platform/access/context";
import { newRow, ownedBy } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { findRow, insertRow } from "@/lib/platform/rows";
import { checksToClose } from "./get";
import { type Kept, leftIn } from "./rules";

const schema = z.object({
  month: monthField,
  /** How many things the person saw were left, and accepts. */
  despite: optional(z.coerce.number("Reload the page.").int().min(0)),
});

/** Closes a month, and keeps its report. A repeat gets the same closing. */
export async function closeMonth(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "reconciliation.write");
  const { month, despite = 0 } = parseInput(schema, input);
  const span = spanOf(month);
  const name = nameMonth(span.to);
  if (dayOf(now(), ctx.timeZone) <= span.to) throw new AppError("conflict", `${name} has not ended yet.`);

  return db().transaction(async (tx) => {
    // Whoever matches, books, closes or reopens holds this, so the checks stay true while payments go on posting.
    await lockLines(tx, ctx);
    const standing = and(ownedBy(closings, ctx), eq(closings.lastDay, span.to), isNull(closings.reopenedAt));
    const same = await findRow(tx, closings, standing);
    if (same) return { id: same.id };
    const closed = await closedUntil(tx, ctx);
    if (closed && closed > span.to) throw new AppError("conflict", `${name} is closed already.`);
    if (closed && addDays(closed, 1) !== span.from)
      throw new AppError("conflict", `Months close in order. Close ${nameMonth(addDays(closed, 1))} first.`);
    // The rest of its history would all be booked on the first open day.
    if (await tx.$count(imports, and(ownedBy(imports, ctx), isNull(imports.finishedAt), isNull(imports.error))))
      throw new AppError("conflict", "Paydesk is still importing a connection's history. Close the month after that.");

    const checks = await checksToClose(tx, ctx, span, !closed);
    const left = leftIn(checks);
    if (left > despite)
      throw invalidField("despite", `Finish what is left, or tick this to close with ${counted(left, "thing")} to do.`);

    await lockLedger(tx, ctx);
    const [figures, moved, floats] = await Promise.all([
      reportFor(tx, ctx, span),
      movedIn(tx, ctx, span),
      floatChecks(tx, ctx, span.to),
    ]);
    const report: Kept = { ...figures, moved, first: !closed, checks, floats };
    const { id } = await insertRow(tx, closings, { ...newRow("closing", ctx), lastDay: span.to, report });
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "closing.closed",
      summary: `${name} was closed${closed ? "" : ", with all months before it"}`,
      detail: left > 0 ? `With ${counted(left, "thing")} left to do.` : null,
    });
    return { id };
  });
}
