import { redirect } from "next/navigation";
import type { NextRequest } from "next/server";
import { returnToSubscription } from "@/lib/subscriptions/view";

/** Stitch sends the customer back here. The `status` that it adds is never read. */
export async function GET(request: NextRequest): Promise<never> {
  const token = await returnToSubscription(request.nextUrl.searchParams.get("id") ?? "");
  redirect(token ? `/subscribe/${token}?returned=1` : "/subscribe/unknown");
}
