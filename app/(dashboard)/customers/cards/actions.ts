"use server";

import { act, ask } from "@/app/_server/act";
import type { CardChargeReview } from "@/lib/cards/charge";
import { createAbsentCharge, reviewAbsentCharge } from "@/lib/cards/charge-absent";
import { deleteCard } from "@/lib/cards/delete";
import { saveCard } from "@/lib/cards/save";
import type { Result } from "@/lib/result";

export async function saveCardAction(input: unknown): Promise<Result<{ id: string; url: string }>> {
  return act(saveCard, input);
}

export async function reviewCardChargeAction(input: unknown): Promise<Result<CardChargeReview>> {
  return ask(reviewAbsentCharge, input);
}

export async function createCardChargeAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createAbsentCharge, input);
}

export async function deleteCardAction(id: string): Promise<Result<void>> {
  return act(deleteCard, id);
}
