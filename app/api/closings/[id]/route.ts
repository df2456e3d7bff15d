import { download } from "@/app/_server/download";
import { exportClosing } from "@/lib/books/closing/export";

export function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  const format = new URL(request.url).searchParams.get("format") ?? undefined;
  return download(async (ctx) => exportClosing(ctx, (await params).id, { format }));
}
