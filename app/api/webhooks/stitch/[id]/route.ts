import type { IdProps } from "@/app/_server/load";
import { errorResponse } from "@/app/_server/responses";
import { receiveWebhook } from "@/lib/webhooks/receive";

export async function POST(request: Request, { params }: IdProps): Promise<Response> {
  const receipt = await receiveWebhook((await params).id, request);
  return receipt.accepted
    ? Response.json({ received: true })
    : errorResponse(receipt.status, receipt.code, receipt.message);
}
