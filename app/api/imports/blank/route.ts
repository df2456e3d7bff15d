import { download } from "@/app/_server/download";
import { blankImport } from "@/lib/platform/imports/records/upload";

export function GET(request: Request): Promise<Response> {
  return download(async (ctx) => blankImport(ctx, Object.fromEntries(new URL(request.url).searchParams)));
}
