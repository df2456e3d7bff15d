import type { NextRequest } from "next/server";
import { answerReturn } from "@/app/_server/links";
import { returnToAgreement } from "@/lib/agreements/poll";
import { MANDATES } from "@/lib/mandates/kind";
import { consentPath } from "@/lib/mandates/link";

/** Stitch sends the customer back here. The `status` that it adds is never read. */
export function GET(request: NextRequest): Promise<Response> {
  return answerReturn(async () => {
    const token = await returnToAgreement(MANDATES, request.nextUrl.searchParams.get("id") ?? "");
    return token && `${consentPath(token)}?returned=1`;
  }, consentPath("unknown"));
}
