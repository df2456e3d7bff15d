import { redirect } from "next/navigation";
import type { NextRequest } from "next/server";
import { returnToAgreement } from "@/lib/agreements/poll";
import { MANDATES } from "@/lib/mandates/kind";
import { consentPath } from "@/lib/mandates/link";

/** Stitch sends the customer back here. The `status` that it adds is never read. */
export async function GET(request: NextRequest): Promise<never> {
  const token = await returnToAgreement(MANDATES, request.nextUrl.searchParams.get("id") ?? "");
  redirect(token ? `${consentPath(token)}?returned=1` : consentPath("unknown"));
}
