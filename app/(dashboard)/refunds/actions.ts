"use server";

import { act, ask } from "@/app/_server/act";
import { createRefund } from "@/lib/refunds/create";
import { type RefundReview, reviewRefund } from "@/lib/refunds/review";
import type { Result } from "@/lib/result";

export async function reviewRefundAction(input: unknown): Promise<Result<RefundReview>> {
  return ask(reviewRefund, input);
}

export async function createRefundAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createRefund, input);
}
