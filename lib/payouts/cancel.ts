import { authorize, type Context } from "@/lib/access/context";
import { cancelMovement } from "@/lib/status/cancel";

export async function cancelPayout(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "payouts.write");
  await cancelMovement(ctx, "payout", id, "paused");
}
