import { and, eq, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { refunds } from "@/db/schema/refunds";
import { authorize, type Context } from "@/lib/access/context";
import { loadMovement } from "@/lib/status/tables";
import { type Doubt, doubtOf } from "./doubt";
import { sandboxTerminalUrl } from "./get";
import { loadSale, type SaleOnTerminal } from "./load";

interface SaleDetail extends SaleOnTerminal {
  /** About the payment and its refunds. */
  doubts: Doubt[];
  sandboxUrl: string | null;
}

/** What a terminal payment's page shows besides the payment. */
export async function getSale(ctx: Context, paymentId: string): Promise<SaleDetail> {
  authorize(ctx, "payments.read");
  const { sale, terminal } = await loadSale(db(), ctx, paymentId);
  const [payment, openRefunds] = await Promise.all([
    loadMovement(db(), paymentId),
    db()
      .select()
      .from(refunds)
      .where(and(eq(refunds.paymentId, paymentId), inArray(refunds.status, ["queued", "pending"]))),
  ]);
  const doubts = await Promise.all([payment, ...openRefunds].map((row) => doubtOf(db(), row, sale.kind)));
  return { sale, terminal, doubts: doubts.filter((doubt) => doubt !== null), sandboxUrl: sandboxTerminalUrl(terminal) };
}
