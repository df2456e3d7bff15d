import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { beneficiaries } from "@/db/schema/payouts";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { now } from "@/lib/clock";
import { found } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { retireVerification } from "@/lib/verifications/current";

/** Takes a beneficiary off the list. Its payouts stay. */
export async function removeBeneficiary(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "payouts.write");
  await db().transaction(async (tx) => {
    const locked = await tx
      .select()
      .from(beneficiaries)
      .where(ownedRow(beneficiaries, ctx, id))
      .for("no key update");
    if (found(locked, "beneficiary").removedAt) return;
    await tx.update(beneficiaries).set({ removedAt: now() }).where(eq(beneficiaries.id, id));
    await retireVerification(tx, id);
    await recordEvent(tx, ctx, { subjectId: id, type: "beneficiary.removed", summary: "Beneficiary was removed" });
  });
}
