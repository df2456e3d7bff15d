import type { Transaction } from "@/db/client";
import { type Payment, payments } from "@/db/schema/payments";
import type { Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";

export async function lockOwnedPayment(tx: Transaction, ctx: Context, id: string): Promise<Payment> {
  return found(
    await tx
      .select()
      .from(payments)
      .where(ownedRow(payments, ctx, id))
      .for("no key update"),
    "payment",
  );
}
