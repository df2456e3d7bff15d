import { errorResponse } from "@/app/_server/responses";
import { currentVisitor } from "@/app/_server/session";
import { AppError } from "@/lib/errors";
import { FORMATS } from "@/lib/exports/addresses";
import { exportList } from "@/lib/exports/export-list";
import { exportJournal } from "@/lib/exports/journal/export";

const STATUSES: Record<string, number> = { invalid: 400, forbidden: 403, not_found: 404 };

/** A list's path or `journal`, then `.csv` or `.xlsx`, then the page's own query. */
export async function GET(request: Request, { params }: { params: Promise<{ file: string[] }> }): Promise<Response> {
  const visitor = await currentVisitor();
  if (!visitor) return errorResponse(401, "signed_out", "Sign in as a member of an organization.");
  if (!visitor.ctx) return errorResponse(403, "forbidden", "You are not a member of any organization.");

  const file = `/${(await params).file.join("/")}`;
  const format = FORMATS.find((ending) => file.endsWith(`.${ending}`));
  if (!format) return errorResponse(404, "not_found", "End the address in .csv or .xlsx.");
  const path = file.slice(0, -format.length - 1);
  // As on a page, the first of a repeated parameter counts.
  const query = Object.fromEntries([...new URL(request.url).searchParams].reverse());

  try {
    const perform = path === "/journal" ? exportJournal : exportList;
    const { name, contentType, body } = await perform(visitor.ctx, { path, format, query });
    return new Response(body, {
      headers: {
        "content-type": contentType,
        "content-disposition": `attachment; filename="${name}"`,
        "cache-control": "no-store",
      },
    });
  } catch (error) {
    if (error instanceof AppError) return errorResponse(STATUSES[error.code] ?? 409, error.code, error.message);
    throw error;
  }
}
