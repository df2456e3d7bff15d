import { download } from "@/app/_server/download";
import { exportReport } from "@/lib/books/reports/export";

export function GET(request: Request, { params }: { params: Promise<{ file: string }> }): Promise<Response> {
  const query = Object.fromEntries(new URL(request.url).searchParams);
  return download(async (ctx) => exportReport(ctx, (await params).file, query));
}
