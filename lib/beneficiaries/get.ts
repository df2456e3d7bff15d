import { db } from "@/db/client";
import { type Beneficiary, beneficiaries } from "@/db/schema/payouts";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { type Activity, activityOf } from "@/lib/events/activity";

export async function getBeneficiary(
  ctx: Context,
  id: string,
): Promise<{ beneficiary: Beneficiary; activity: Activity }> {
  authorize(ctx, "payouts.read");
  const beneficiary = found(
    await db()
      .select()
      .from(beneficiaries)
      .where(ownedRow(beneficiaries, ctx, id)),
    "beneficiary",
  );
  return { beneficiary, activity: await activityOf(ctx, id) };
}
