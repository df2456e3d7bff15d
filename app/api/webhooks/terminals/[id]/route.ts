import type { IdProps } from "@/app/_server/load";
import { errorResponse } from "@/app/_server/responses";
import { receiveTerminalWebhook } from "@/lib/webhooks/receive-terminal";

export async function POST(request: Request, { params }: IdProps): Promise<Response> {
  const receipt = await receiveTerminalWebhook((await params).id, request);
  // Stitch takes no other status than 200 for an acknowledgement.
  return receipt.accepted
    ? Response.json({ received: true })
    : errorResponse(receipt.status, receipt.code, receipt.message);
}
