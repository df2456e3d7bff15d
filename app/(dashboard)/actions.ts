"use server";

import { act } from "@/app/_server/act";
import { dismissAttention } from "@/lib/attention/dismiss";
import type { Result } from "@/lib/result";
import { checkStatus } from "@/lib/status/check";

export async function checkStatusAction(id: string): Promise<Result<void>> {
  return act(checkStatus, id);
}

export async function dismissAttentionAction(id: string): Promise<Result<void>> {
  return act(dismissAttention, id);
}
