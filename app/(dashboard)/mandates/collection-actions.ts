"use server";

import { act, ask } from "@/app/_server/act";
import { createCollection } from "@/lib/collections/create";
import { type CollectionReview, reviewCollection } from "@/lib/collections/review";
import { setRetryPolicy } from "@/lib/collections/set-policy";
import type { Result } from "@/lib/result";

export async function reviewCollectionAction(input: unknown): Promise<Result<CollectionReview>> {
  return ask(reviewCollection, input);
}

export async function createCollectionAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createCollection, input);
}

export async function setRetryPolicyAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(setRetryPolicy, input);
}
