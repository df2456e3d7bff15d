import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { adjustments } from "@/db/schema/adjustments";
import { settlements } from "@/db/schema/settlements";
import { bankLines } from "@/db/schema/statements";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { monthOf } from "@/lib/base/schedules/calendar";
import { explainLines } from "@/lib/books/explanations/explain";
import { matchLine } from "@/lib/books/matches/create";
import { compareNow } from "@/lib/books/reconciliation/start";
import { confirmFees } from "@/lib/books/settlements/difference";
import { selectSettlements, unreconciled } from "@/lib/books/settlements/list";
import { importStatement } from "@/lib/books/statements/import";
import { accountNames } from "@/lib/books/statements/input";
import type { Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { takeSettlements } from "./settlements";
import { CHARGE_TEXT, sampleStatement, TOP_UP_TEXT } from "./statement";
import type { SampleTools } from "./step";

/** Books that are reconciled up to last month, which has one of each kind of work left. And a first comparison. */
export async function addSampleReconciliation({ ctx, connection, control }: SampleTools): Promise<void> {
  // In a month's first hours, the last day's takings would still be waiting for midnight UTC.
  if (monthOf(dayOf(now(), "UTC")) < monthOf(dayOf(now(), ctx.timeZone))) {
    await control("settle", { clientId: connection.clientId });
    await control("clock", { advanceSeconds: 2 });
  }
  // The subscriptions' past payments have been settled since the history was read.
  await takeSettlements(connection);
  if ((await accountNames(db(), ctx)).length === 0) {
    await importStatement(ctx, {
      idempotencyKey: "sample-statement",
      account: "Cheque account (sample)",
      name: "sample-statement.csv",
      file: await sampleStatement(ctx),
    });
  }
  await matchFirstTopUp(ctx);
  await explainCharge(ctx);
  await confirmEarlierFees(ctx);
  await compareNow(ctx);
}

async function matchFirstTopUp(ctx: Context): Promise<void> {
  const [first] = await db()
    .select({ id: bankLines.id, topUpId: adjustments.id })
    .from(bankLines)
    .innerJoin(adjustments, and(ownedBy(adjustments, ctx), eq(adjustments.day, bankLines.day)))
    .where(and(ownedBy(bankLines, ctx), eq(bankLines.description, TOP_UP_TEXT)))
    .orderBy(bankLines.day);
  if (first) await matchLine(ctx, { id: first.id, to: `${first.topUpId}:out` });
}

async function explainCharge(ctx: Context): Promise<void> {
  const open = and(ownedBy(bankLines, ctx), eq(bankLines.description, CHARGE_TEXT), eq(bankLines.status, "unmatched"));
  for (const { id } of await db().select().from(bankLines).where(open))
    await explainLines(ctx, { id, meaning: "fee", words: CHARGE_TEXT });
}

async function confirmEarlierFees(ctx: Context): Promise<void> {
  const short = await selectSettlements()
    .where(and(ownedBy(settlements, ctx), unreconciled("different")))
    .orderBy(settlements.statusAt);
  const fees = short.slice(0, -1).map(({ id, difference }) => ({ id, amount: -(difference ?? 0) }));
  if (fees.length > 0) await confirmFees(ctx, { fees });
}
