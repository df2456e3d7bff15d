import { download } from "@/app/_server/download";
import { downloadDocument } from "@/lib/billing/documents/download";

export function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  const query = Object.fromEntries(new URL(request.url).searchParams);
  return download(async (ctx) => downloadDocument(ctx, (await params).id, query));
}
