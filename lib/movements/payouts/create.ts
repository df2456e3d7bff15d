import { payouts } from "@/db/schema/payouts";
import { describeAccount } from "@/lib/base/banks";
import { parseInput } from "@/lib/base/input/parse";
import { submitMovement } from "@/lib/engine/status/approval";
import { payoutWarnings } from "@/lib/movements/warnings/payouts";
import { openAccount } from "@/lib/parties/beneficiaries/account";
import { authorize, type Context } from "@/lib/platform/access/context";
import { createGuarded } from "@/lib/platform/idempotency/guard";
import { updateRow } from "@/lib/platform/rows";
import { payoutsLike } from "./alike";
import { draftPayout } from "./draft";
import { payoutInput } from "./input";

export async function createPayout(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payouts.write");
  const input = parseInput(payoutInput, raw);

  return createGuarded(ctx, "payout", { input, raw }, async (tx, id) => {
    const payout = await draftPayout(tx, ctx, id, input);
    const intended = { ...payout, ...openAccount(payout) };
    const [warnings = []] = await payoutWarnings(tx, ctx, [intended]);
    if (warnings.length > 0) await updateRow(tx, payouts, id, { warnings });
    await submitMovement(tx, ctx, payout, {
      summary: `${payout.creditOf ? "A customer's credit, to" : "To"} ${payout.name}, ${describeAccount(payout)} (${payout.reference})`,
      warnings,
    });
    return payoutsLike(ctx, intended);
  });
}
