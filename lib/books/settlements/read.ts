import { and, eq, inArray, isNull, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { deposits } from "@/db/schema/deposits";
import { payments } from "@/db/schema/payments";
import { type Settlement, settlements } from "@/db/schema/settlements";
import { DAY, fromNow, HOUR, MINUTE, now, SECOND } from "@/lib/base/clock";
import type { PaymentMethod } from "@/lib/base/types/movements";
import { isFinal } from "@/lib/base/types/settlements";
import { yieldToSettlement } from "@/lib/books/matches/undo";
import { type Reader, takeById } from "@/lib/books/provider-import/take";
import { loadConnection } from "@/lib/engine/registry/provider";
import { clientFor } from "@/lib/parties/stitch/connection";
import { loadRow, updateRow } from "@/lib/platform/rows";
import { caught, ProviderError } from "@/lib/providers/errors";
import { scopeOf } from "@/lib/providers/stitch/history";
import { settledPayments } from "@/lib/providers/stitch/settlements";
import { attachTransactions } from "./transactions";

/** Polls bring in a transaction of Paydesk's well within this. One that is still unknown is another system's. */
const UNKNOWN_AWAITED = DAY;

/** The job: asks how a settlement stands and which payments it holds, until it is final. */
export async function readSettlement(id: string): Promise<void> {
  const load = async () => await loadRow(db(), settlements, id, "settlement");
  const before = await load();
  if (before.dueAt === null) return;
  const connection = await loadConnection(before.connectionId);
  const reader = { connection, client: clientFor(connection), past: false };

  // Set first, so that a reading that keeps failing is tried ever more rarely.
  await updateRow(db(), settlements, id, { dueAt: backOff(before, MINUTE) });
  if (!isFinal(before.status)) await takeById(reader, "settlement", before.providerId);

  const settlement = await load();
  for (const method of ["link", "linked_account"] as const) {
    if (!connection.scopes.includes(scopeOf(method))) continue;
    for await (const ids of settledPayments(reader.client, settlement.providerId, method)) {
      await attach(reader, settlement, method, ids);
    }
  }
  await unlessRefused(attachDeposits(reader, settlement));
  const whole = (await unlessRefused(attachTransactions(reader.client, settlement))) ?? true;

  await attachByReference(settlement);
  await yieldToSettlement(settlement);

  const done = isFinal(settlement.status) && (whole || settlement.statusAt < fromNow(-UNKNOWN_AWAITED));
  const next = sql.param(done ? null : backOff(settlement, 3 * SECOND), settlements.dueAt);
  // If its status has moved meanwhile, or an output file has named it, another reading is owed.
  const unasked = eq(settlements.dueAt, sql.param(settlement.dueAt, settlements.dueAt));
  await db()
    .update(settlements)
    .set({ readAt: now(), dueAt: sql`case when ${unasked} then ${next} else ${settlements.dueAt} end` })
    .where(and(eq(settlements.id, id), eq(settlements.status, settlement.status)));
}

/** Stitch has deprecated these lists, and a refusal of one must not hold up the payments. */
async function unlessRefused<Value>(reading: Promise<Value>): Promise<Value | undefined> {
  const answer = await caught(reading);
  if (!(answer instanceof ProviderError)) return answer;
  if (answer.kind !== "refused") throw answer;
}

function backOff({ statusAt }: Settlement, soonest: number): Date {
  return fromNow(Math.min(HOUR, Math.max(soonest, (now().getTime() - statusAt.getTime()) / 2)));
}

async function attach(reader: Reader, settlement: Settlement, method: PaymentMethod, ids: string[]): Promise<void> {
  const listed = and(eq(payments.connectionId, settlement.connectionId), inArray(payments.providerId, ids));
  const here = await db().select({ providerId: payments.providerId }).from(payments).where(listed);
  const known = new Set(here.map(({ providerId }) => providerId));
  for (const id of ids) if (!known.has(id)) await takeById(reader, method, id);

  // The payments of a settlement that failed are sent again in another, which has the better claim.
  await db()
    .update(payments)
    .set({ settlementId: settlement.id })
    .where(and(listed, settlement.status === "failed" ? isNull(payments.settlementId) : undefined));
}

/** A run's output file names the settlement of each debit order by its reference. */
async function attachByReference({ id, connectionId, reference, status }: Settlement): Promise<void> {
  const named = and(eq(payments.connectionId, connectionId), eq(payments.settlementReference, reference));
  const failed = db()
    .select({ id: settlements.id })
    .from(settlements)
    .where(and(eq(settlements.connectionId, connectionId), eq(settlements.status, "failed")));
  const free = or(
    isNull(payments.settlementId),
    status === "failed" ? undefined : inArray(payments.settlementId, failed),
  );
  await db().update(payments).set({ settlementId: id }).where(and(named, free));
}

async function attachDeposits(reader: Reader, settlement: Settlement): Promise<void> {
  for await (const ids of settledPayments(reader.client, settlement.providerId, "deposit")) {
    const listed = and(eq(deposits.connectionId, settlement.connectionId), inArray(deposits.providerId, ids));
    const here = await db().select({ providerId: deposits.providerId }).from(deposits).where(listed);
    const known = new Set(here.map(({ providerId }) => providerId));
    for (const id of ids) if (!known.has(id)) await takeById(reader, "deposit", id);
    await db()
      .update(deposits)
      .set({ settlementId: settlement.id })
      .where(and(listed, settlement.status === "failed" ? isNull(deposits.settlementId) : undefined));
  }
}
