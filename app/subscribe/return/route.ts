import type { NextRequest } from "next/server";
import { answerReturn } from "@/app/_server/links";
import { returnQuery } from "@/lib/links/visit";
import { returnToSubscription } from "@/lib/subscriptions/view";

/** Stitch sends the customer back here. The `status` that it adds changes only the wording of a wait. */
export function GET(request: NextRequest): Promise<Response> {
  return answerReturn(async () => {
    const token = await returnToSubscription(request.nextUrl.searchParams.get("id") ?? "");
    return token && `/subscribe/${token}${returnQuery(request.nextUrl.searchParams)}`;
  }, "/subscribe/unknown");
}
