import { eq } from "drizzle-orm";
import { payouts } from "@/db/schema/payouts";
import { authorize, type Context } from "@/lib/access/context";
import { submitMovement } from "@/lib/approvals/movements";
import { describeAccount } from "@/lib/banks";
import { openAccount } from "@/lib/beneficiaries/account";
import { createOnce } from "@/lib/idempotency/once";
import { parseInput } from "@/lib/input/parse";
import { payoutWarnings } from "@/lib/warnings/payouts";
import { draftPayout } from "./draft";
import { payoutInput } from "./review";

export async function createPayout(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payouts.write");
  const input = parseInput(payoutInput, raw);

  return createOnce(ctx, "payout", input, async (tx, id) => {
    const payout = await draftPayout(tx, ctx, id, input);
    const [warnings = []] = await payoutWarnings(tx, ctx, [{ ...payout, ...openAccount(payout) }]);
    if (warnings.length > 0) await tx.update(payouts).set({ warnings }).where(eq(payouts.id, id));
    await submitMovement(tx, ctx, payout, {
      summary: `To ${payout.name}, ${describeAccount(payout)} (${payout.reference})`,
      warnings,
    });
  });
}
