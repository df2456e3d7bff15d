import { terminalSales } from "@/db/schema/terminals";
import { fromNow } from "@/lib/base/clock";
import { parseInput } from "@/lib/base/input/parse";
import { newMovement, queueMovement } from "@/lib/engine/status/queue";
import { paymentColumnsOf } from "@/lib/movements/payments/input";
import { insertPayment } from "@/lib/movements/payments/purpose";
import { authorize, type Context } from "@/lib/platform/access/context";
import { createGuarded } from "@/lib/platform/idempotency/guard";
import { planSale, saleInput, salesLike } from "./review";
import { HOLD_LASTS } from "./rules";

/** Sends a sale or a preauthorization to a terminal. */
export async function createSale(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payments.write");
  const input = parseInput(saleInput, raw);

  return createGuarded(ctx, "payment", { input, raw }, async (tx, id) => {
    const { terminal, kind, tip, total, customerId, claims } = await planSale(tx, ctx, input);
    const start = newMovement(id, { ...terminal, id: terminal.connectionId });
    const created = await insertPayment(
      tx,
      ctx,
      { customerId, claims },
      {
        ...start,
        ...paymentColumnsOf(ctx, input),
        amount: total,
        method: "terminal",
        holdLapsesAt: kind === "preauthorization" ? fromNow(HOLD_LASTS) : null,
      },
    );
    await tx.insert(terminalSales).values({ ...start, terminalId: terminal.id, kind, tip });
    await queueMovement(tx, ctx, created);
    return salesLike(ctx, created);
  });
}
