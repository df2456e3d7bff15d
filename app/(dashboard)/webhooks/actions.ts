"use server";

import { act } from "@/app/_server/act";
import type { Result } from "@/lib/result";
import { replayWebhook } from "@/lib/webhooks/replay";

export async function replayWebhookAction(id: string): Promise<Result<void>> {
  return act(replayWebhook, id);
}
