import { and, eq, gte, isNull, notInArray } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { payouts } from "@/db/schema/payouts";
import { formatMoney } from "@/lib/base/money/format";
import { UNPAID } from "@/lib/movements/warnings/duplicates";
import { givesCreditBack, retiePayouts } from "@/lib/parties/debts/retie-payouts";
import { ownedBy } from "@/lib/platform/access/owned";
import { raiseAttention } from "@/lib/platform/attention/items";
import { updateRow } from "@/lib/platform/rows";

/** Takes the payouts that were read back out of the credit that they gave back, and tells a person where that money was lost too. */
export async function recoverCredit(tx: Transaction, connection: Connection, from: Date): Promise<void> {
  const since = await tx
    .select()
    .from(payouts)
    .where(
      and(
        ownedBy(payouts, connection),
        eq(payouts.connectionId, connection.id),
        gte(payouts.createdAt, from),
        isNull(payouts.creditOf),
        notInArray(payouts.status, UNPAID),
      ),
    );
  for (const payout of since.filter(givesCreditBack)) {
    await updateRow(tx, payouts, payout.id, { untied: true });
    await raiseAttention(tx, payout, {
      kind: "restored",
      title: `${formatMoney(payout.amount)} of a customer's credit has been paid back already, to ${payout.name}`,
      advice:
        "The restore lost the money that this credit was in. Import its bank statement again, or allocate it again, and this payout comes off the credit and this item closes. Until then, give that customer no credit back.",
    });
  }
  await retiePayouts(tx, connection);
}
