import { errorResponse } from "@/app/_server/responses";
import { currentVisitor } from "@/app/_server/session";
import { AppError } from "@/lib/errors";
import { kindOf } from "@/lib/ids";
import { downloadRun } from "@/lib/runs/download";
import { downloadFile } from "@/lib/runs/get";

const STATUSES: Record<string, number> = { forbidden: 403, not_found: 404 };

/** A run's collection file, or by a file's id a reply or an output. */
export async function GET(_request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  const visitor = await currentVisitor();
  if (!visitor) return errorResponse(401, "signed_out", "Sign in as a member of an organization.");
  if (!visitor.ctx) return errorResponse(403, "forbidden", "You are not a member of any organization.");
  const { id } = await params;
  try {
    const { name, content } = await (kindOf(id) === "file" ? downloadFile : downloadRun)(visitor.ctx, id);
    return new Response(new Uint8Array(content), {
      headers: {
        "content-type": "text/csv",
        "content-disposition": `attachment; filename="${name.replace(/[^\w.-]/g, "_")}"`,
        "cache-control": "no-store",
      },
    });
  } catch (error) {
    if (error instanceof AppError) return errorResponse(STATUSES[error.code] ?? 409, error.code, error.message);
    throw error;
  }
}
