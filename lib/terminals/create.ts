import { payments } from "@/db/schema/payments";
import { terminalSales } from "@/db/schema/terminals";
import { authorize, type Context } from "@/lib/access/context";
import { fromNow } from "@/lib/clock";
import { found } from "@/lib/errors";
import { createOnce } from "@/lib/idempotency/once";
import { parseInput } from "@/lib/input/parse";
import { paymentColumnsOf } from "@/lib/payments/input";
import { newMovement, queueMovement } from "@/lib/status/queue";
import { planSale, saleInput } from "./review";
import { HOLD_LASTS } from "./rules";

/** Sends a sale or a preauthorization to a terminal. */
export async function createSale(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payments.write");
  const input = parseInput(saleInput, raw);

  return createOnce(ctx, "payment", input, async (tx, id) => {
    const { terminal, kind, tip, total } = await planSale(tx, ctx, input);
    const start = newMovement(id, { ...terminal, id: terminal.connectionId });
    const created = await tx
      .insert(payments)
      .values({
        ...start,
        ...paymentColumnsOf(ctx, input),
        amount: total,
        method: "terminal",
        customerId: input.customerId,
        holdLapsesAt: kind === "preauthorization" ? fromNow(HOLD_LASTS) : null,
      })
      .returning();
    await tx.insert(terminalSales).values({ ...start, terminalId: terminal.id, kind, tip });
    await queueMovement(tx, ctx, found(created, "payment"));
  });
}
