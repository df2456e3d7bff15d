import type { NextRequest } from "next/server";
import { answerReturn } from "@/app/_server/links";
import { returnFromVerification } from "@/lib/cards/link";
import { returnQuery } from "@/lib/links/visit";
import { returnFromProvider } from "@/lib/payments/checkout";

/** Stitch sends the customer back here. The `status` that it adds changes only the wording of a wait. */
export function GET(request: NextRequest): Promise<Response> {
  const id = request.nextUrl.searchParams.get("id") ?? "";
  return answerReturn(async () => {
    const payment = await returnFromProvider(id);
    if (payment) return `/pay/${payment.token}${returnQuery(request.nextUrl.searchParams)}`;
    const card = await returnFromVerification(id);
    return card && `/pay/card/${card.token}?returned=1`;
  }, "/pay/unknown");
}
