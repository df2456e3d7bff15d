import { download } from "@/app/_server/download";
import type { IdProps } from "@/app/_server/load";
import { downloadBatchResults } from "@/lib/movements/batches/results";

export function GET(request: Request, { params }: IdProps): Promise<Response> {
  const query = Object.fromEntries(new URL(request.url).searchParams);
  return download(async (ctx) => downloadBatchResults(ctx, (await params).id, query));
}
