import { authorize, type Context } from "@/lib/access/context";
import { submitMovement } from "@/lib/approvals/movements";
import { describeAccount } from "@/lib/banks";
import { createOnce } from "@/lib/idempotency/once";
import { parseInput } from "@/lib/input/parse";
import { draftPayout } from "./draft";
import { payeeOf, payoutInput, warningsFor } from "./review";

export async function createPayout(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payouts.write");
  const input = parseInput(payoutInput, raw);

  return createOnce(ctx, "payout", input, async (tx, id) => {
    // Before the row exists, which would otherwise be its own duplicate.
    const warnings = await warningsFor(tx, ctx, await payeeOf(tx, ctx, input), input);
    const payout = await draftPayout(tx, ctx, id, input);
    await submitMovement(tx, ctx, payout, {
      summary: `To ${payout.name}, ${describeAccount(payout)} (${payout.reference})`,
      warnings,
    });
  });
}
