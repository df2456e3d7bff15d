import { redirect } from "next/navigation";
import type { NextRequest } from "next/server";
import { returnFromProvider } from "@/lib/payments/checkout";

/** Stitch sends the customer back here. The `status` that it adds is never read. */
export async function GET(request: NextRequest): Promise<never> {
  const payment = await returnFromProvider(request.nextUrl.searchParams.get("id") ?? "");
  redirect(payment ? `/pay/${payment.token}?returned=1` : "/pay/unknown");
}
