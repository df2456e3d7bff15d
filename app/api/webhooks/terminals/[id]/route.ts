import type { IdProps } from "@/app/_server/load";
import { loggedRoute, receiptResponse } from "@/app/_server/responses";
import { receiveTerminalWebhook } from "@/lib/webhooks/receive-terminal";

export function POST(request: Request, { params }: IdProps): Promise<Response> {
  return loggedRoute(request, async () => receiptResponse(await receiveTerminalWebhook((await params).id, request)));
}
