import type { NextRequest } from "next/server";
import { answerReturn } from "@/app/_server/links";
import { returnToSubscription } from "@/lib/subscriptions/view";

/** Stitch sends the customer back here. The `status` that it adds is never read. */
export function GET(request: NextRequest): Promise<Response> {
  return answerReturn(async () => {
    const token = await returnToSubscription(request.nextUrl.searchParams.get("id") ?? "");
    return token && `/subscribe/${token}?returned=1`;
  }, "/subscribe/unknown");
}
