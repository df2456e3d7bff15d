import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { type Settlement, settlements } from "@/db/schema/settlements";
import { now } from "@/lib/base/clock";
import { maskDigits } from "@/lib/base/crypto/mask";
import { found } from "@/lib/base/errors";
import { CURRENCY, formatMoney } from "@/lib/base/money/format";
import { explainSettlement, SETTLEMENT_STATUSES, SETTLEMENT_WORDS } from "@/lib/base/types/settlements";
import { post } from "@/lib/ledger/post";
import { reporter } from "@/lib/parties/stitch/connection";
import { newRow } from "@/lib/platform/access/owned";
import { raiseAttention, resolveAttention } from "@/lib/platform/attention/items";
import { recordAbout } from "@/lib/platform/events/record";
import type { PastSettlement } from "@/lib/providers/stitch/settlements";

/** Applies what Stitch says of a settlement. Order and repeats do not change its end state. */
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
  await post(tx, row, row.status === "succeeded" ? { settlement: { amount: row.amount, at: row.statusAt } } : {});
  const summary = `Settlement of ${formatMoney(row.amount)} ${SETTLEMENT_WORDS[row.status].happened}`;
  const advice = row.status === "failed" ? explainSettlement(row) : null;
  await recordAbout(tx, row, reporter(past ? "import" : "poll"), {
    type: `settlement.${row.status}`,
    summary,
    detail: advice,
    createdAt: row.statusAt,
  });
  if (advice && !past)
    await raiseAttention(tx, row, { kind: "failed", title: `${summary} (${row.reference})`, advice });
  return row;
}
