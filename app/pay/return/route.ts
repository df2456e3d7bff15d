import type { NextRequest } from "next/server";
import { answerReturn } from "@/app/_server/links";
import { returnFromVerification } from "@/lib/cards/link";
import { returnFromProvider } from "@/lib/payments/checkout";

/** Stitch sends the customer back here. The `status` that it adds is never read. */
export function GET(request: NextRequest): Promise<Response> {
  const id = request.nextUrl.searchParams.get("id") ?? "";
  return answerReturn(async () => {
    const payment = await returnFromProvider(id);
    if (payment) return `/pay/${payment.token}?returned=1`;
    const card = await returnFromVerification(id);
    return card && `/pay/card/${card.token}?returned=1`;
  }, "/pay/unknown");
}
