import type { Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { deposits } from "@/db/schema/deposits";
import { newRow } from "@/lib/access/owned";
import { recordEvent } from "@/lib/events/record";
import { CURRENCY, formatMoney } from "@/lib/money/format";
import type { PastDeposit } from "@/lib/providers/stitch/deposits";
import { reporter } from "@/lib/status/observe";

/** A deposit never changes, so only the first sight of it counts. */
export async function observeDeposit(
  tx: Transaction,
  connection: Connection,
  { kind: _, ...seen }: PastDeposit & { providerId: string },
  past: boolean,
): Promise<void> {
  const [created] = await tx
    .insert(deposits)
    .values({ ...newRow("deposit", connection), ...seen, connectionId: connection.id, currency: CURRENCY })
    .onConflictDoNothing()
    .returning();
  if (!created) return;
  const summary = `Direct deposit of ${formatMoney(created.amount)} arrived`;
  await recordEvent(
    tx,
    { ...created, actor: reporter(past ? "import" : "poll") },
    { subjectId: created.id, type: "deposit.received", summary, createdAt: created.createdAt },
  );
}
