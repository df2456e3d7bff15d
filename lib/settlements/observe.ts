import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { type Settlement, settlements } from "@/db/schema/settlements";
import { newRow } from "@/lib/access/owned";
import { raiseAttention, resolveAttention } from "@/lib/attention/items";
import { now } from "@/lib/clock";
import { found } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { CURRENCY, formatMoney } from "@/lib/money/format";
import type { PastSettlement } from "@/lib/providers/stitch/settlements";
import { maskDigits } from "@/lib/secrets/mask";
import { reporter } from "@/lib/status/observe";
import { SETTLEMENT_STATUSES } from "./types";
import { explainSettlement, SETTLEMENT_WORDS } from "./words";

/** The one door for a settlement. Order and repeats do not change its end state. */
export async function observeSettlement(
  tx: Transaction,
  connection: Connection,
  seen: PastSettlement & { providerId: string },
  past: boolean,
): Promise<Settlement> {
  const { kind: _, createdAt, providerId, ...facts } = seen;
  // Each change has its payments read again.
  const latest = {
    ...facts,
    statusReason: facts.statusReason && maskDigits(facts.statusReason),
    statusAt: new Date(Math.min(createdAt.getTime(), now().getTime())),
    dueAt: now(),
  };

  const [created] = await tx
    .insert(settlements)
    .values({
      ...newRow("settlement", connection),
      ...latest,
      connectionId: connection.id,
      providerId,
      currency: CURRENCY,
      createdAt: latest.statusAt,
    })
    .onConflictDoNothing()
    .returning();
  if (created) return announce(tx, created, past);

  const same = and(eq(settlements.connectionId, connection.id), eq(settlements.providerId, providerId));
  const before = found(await tx.select().from(settlements).where(same).for("no key update"), "settlement");
  if (SETTLEMENT_STATUSES.indexOf(seen.status) <= SETTLEMENT_STATUSES.indexOf(before.status)) return before;
  await tx.update(settlements).set(latest).where(same);
  await resolveAttention(tx, before.id, ["failed"]);
  return announce(tx, { ...before, ...latest }, false);
}

async function announce(tx: Transaction, row: Settlement, past: boolean): Promise<Settlement> {
  const summary = `Settlement of ${formatMoney(row.amount)} ${SETTLEMENT_WORDS[row.status].happened}`;
  const advice = row.status === "failed" ? explainSettlement(row) : null;
  await recordEvent(
    tx,
    { ...row, actor: reporter(past ? "import" : "poll") },
    { subjectId: row.id, type: `settlement.${row.status}`, summary, detail: advice, createdAt: row.statusAt },
  );
  if (advice && !past)
    await raiseAttention(tx, row, { kind: "failed", title: `${summary} (${row.reference})`, advice });
  return row;
}
