import type { NextRequest } from "next/server";
import { answerReturn } from "@/app/_server/links";
import { returnToAgreement } from "@/lib/agreements/poll";
import { returnQuery } from "@/lib/links/visit";
import { MANDATES } from "@/lib/mandates/kind";
import { consentPath } from "@/lib/mandates/link";

/** Stitch sends the customer back here. The `status` that it adds changes only the wording of a wait. */
export function GET(request: NextRequest): Promise<Response> {
  return answerReturn(async () => {
    const token = await returnToAgreement(MANDATES, request.nextUrl.searchParams.get("id") ?? "");
    return token && `${consentPath(token)}${returnQuery(request.nextUrl.searchParams)}`;
  }, consentPath("unknown"));
}
