import { redirect } from "next/navigation";
import type { NextRequest } from "next/server";
import { returnFromVerification } from "@/lib/cards/link";
import { returnFromProvider } from "@/lib/payments/checkout";

/** Stitch sends the customer back here. The `status` that it adds is never read. */
export async function GET(request: NextRequest): Promise<never> {
  const id = request.nextUrl.searchParams.get("id") ?? "";
  const payment = await returnFromProvider(id);
  if (payment) redirect(`/pay/${payment.token}?returned=1`);
  const card = await returnFromVerification(id);
  redirect(card ? `/pay/card/${card.token}?returned=1` : "/pay/unknown");
}
