import { errorResponse } from "@/app/_server/responses";
import { findLogo } from "@/lib/organizations/settings/logo";

export async function GET(_: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  const logo = await findLogo((await params).id);
  if (!logo) return errorResponse(404, "not_found", "There is no such logo.");
  // Pages and messages add the logo's digest to this address.
  const headers = { "content-type": logo.contentType, "cache-control": "public, max-age=86400" };
  return new Response(logo.content, { headers });
}
