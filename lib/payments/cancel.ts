import { authorize, type Context } from "@/lib/access/context";
import { cancelMovement } from "@/lib/status/cancel";

export async function cancelPayment(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "payments.write");
  await cancelMovement(ctx, "payment", id, "pending");
}
