"use server";

import { act, ask } from "@/app/_server/act";
import type { Choices } from "@/lib/lists/choices";
import type { Result } from "@/lib/result";
import { createVaultCharge } from "@/lib/vault/charge";
import { listUsedTokens } from "@/lib/vault/list";
import { retireDestination } from "@/lib/vault/retire-destination";
import { reviewVaultCharge, type VaultChargeReview } from "@/lib/vault/review";
import { type DestinationPreview, previewDestination, saveDestination } from "@/lib/vault/save-destination";
import { settleVaultCharge } from "@/lib/vault/settle";

export async function previewDestinationAction(input: unknown): Promise<Result<DestinationPreview>> {
  return ask(previewDestination, input);
}

export async function saveDestinationAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(saveDestination, input);
}

export async function retireDestinationAction(id: string): Promise<Result<void>> {
  return act(retireDestination, id);
}

export async function listUsedTokensAction(customerId: string): Promise<Result<Choices>> {
  return ask(listUsedTokens, customerId);
}

export async function reviewVaultChargeAction(input: unknown): Promise<Result<VaultChargeReview>> {
  return ask(reviewVaultCharge, input);
}

export async function createVaultChargeAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createVaultCharge, input);
}

export async function markChargedAction(id: string): Promise<Result<void>> {
  return act(settleVaultCharge, { id, charged: true });
}

export async function markNotChargedAction(id: string): Promise<Result<void>> {
  return act(settleVaultCharge, { id, charged: false });
}
