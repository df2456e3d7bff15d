import { download } from "@/app/_server/download";
import { blankSheet } from "@/lib/movements/batches/blank";

export function GET(request: Request): Promise<Response> {
  return download(async (ctx) => blankSheet(ctx, Object.fromEntries(new URL(request.url).searchParams)));
}
