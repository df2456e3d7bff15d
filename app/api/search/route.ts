import { errorResponse } from "@/app/_server/responses";
import { currentVisitor } from "@/app/_server/session";
import { AppError } from "@/lib/errors";
import { searchAll } from "@/lib/search/search";

/** A route and not an action: actions run one at a time, and a search must be able to overtake the one before it. */
export async function GET(request: Request): Promise<Response> {
  const visitor = await currentVisitor();
  if (!visitor) return errorResponse(401, "signed_out", "Your session has ended. Reload the page to sign in.");
  if (!visitor.ctx) return errorResponse(403, "forbidden", "You are not a member of any organization.");
  try {
    const groups = await searchAll(visitor.ctx, { q: new URL(request.url).searchParams.get("q") });
    return Response.json({ data: groups }, { headers: { "cache-control": "no-store" } });
  } catch (error) {
    if (error instanceof AppError) return errorResponse(400, error.code, error.message);
    throw error;
  }
}
