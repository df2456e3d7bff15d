import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import type { Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { kindOf } from "@/lib/ids";
import type { Status } from "@/lib/status/types";

const DOCUMENTS = {
  payment: { title: "Receipt", table: payments },
  refund: { title: "Proof of payment", table: refunds },
  payout: { title: "Proof of payment", table: payouts },
};

/** A reversed movement keeps its document, which then says so: an earlier copy may be in someone's hands. */
export function hasReceipt({ status }: { status: Status }): boolean {
  return status === "succeeded" || status === "reversed";
}

/** The name of the document that can be printed for a record, if there is one. */
export async function receiptOffer(ctx: Context, id: string): Promise<string | null> {
  const kind = kindOf(id);
  if (kind !== "payment" && kind !== "refund" && kind !== "payout") return null;
  const { title, table } = DOCUMENTS[kind];
  const rows = await db()
    .select({ status: table.status })
    .from(table)
    .where(ownedRow(table, ctx, id));
  return rows.some(hasReceipt) ? title : null;
}
