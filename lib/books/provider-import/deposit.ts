import type { Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { deposits } from "@/db/schema/deposits";
import { CURRENCY, formatMoney } from "@/lib/base/money/format";
import { allocateDeposit } from "@/lib/books/allocations/automatic";
import { postDeposit } from "@/lib/books/allocations/place";
import { reporter } from "@/lib/parties/stitch/connection";
import { newRow } from "@/lib/platform/access/owned";
import { recordAbout } from "@/lib/platform/events/record";
import type { PastDeposit } from "@/lib/providers/stitch/deposits";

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
  await recordAbout(tx, created, reporter(past ? "import" : "poll"), {
    type: "deposit.received",
    summary,
    createdAt: created.createdAt,
  });
  if (past || !(await allocateDeposit(tx, created))) await postDeposit(tx, created, "sales");
}
