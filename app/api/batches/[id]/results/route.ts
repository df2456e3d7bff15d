import { errorResponse } from "@/app/_server/responses";
import { currentVisitor } from "@/app/_server/session";
import { downloadBatchResults } from "@/lib/batches/results";
import { AppError } from "@/lib/errors";

export async function GET(_request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  const visitor = await currentVisitor();
  if (!visitor) return errorResponse(401, "signed_out", "Sign in as a member of an organization.");
  if (!visitor.ctx) return errorResponse(403, "forbidden", "You are not a member of any organization.");
  try {
    const { name, contentType, body } = await downloadBatchResults(visitor.ctx, (await params).id);
    const disposition = `attachment; filename="${name}"`;
    return new Response(body, {
      headers: { "content-type": contentType, "content-disposition": disposition, "cache-control": "no-store" },
    });
  } catch (error) {
    if (error instanceof AppError)
      return errorResponse(error.code === "not_found" ? 404 : 403, error.code, error.message);
    throw error;
  }
}
