"use server";

import { act, ask } from "@/app/_server/act";
import { createBeneficiary } from "@/lib/beneficiaries/create";
import { type BeneficiaryChoice, searchBeneficiaries } from "@/lib/beneficiaries/list";
import { removeBeneficiary } from "@/lib/beneficiaries/remove";
import type { Choices } from "@/lib/lists/choices";
import { cancelPayout } from "@/lib/payouts/cancel";
import { createPayout } from "@/lib/payouts/create";
import { type PayoutReview, reviewPayout } from "@/lib/payouts/review";
import type { Result } from "@/lib/result";

export async function reviewPayoutAction(input: unknown): Promise<Result<PayoutReview>> {
  return ask(reviewPayout, input);
}

export async function createPayoutAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createPayout, input);
}

export async function cancelPayoutAction(id: string): Promise<Result<void>> {
  return act(cancelPayout, id);
}

export async function searchBeneficiariesAction(q: string): Promise<Result<Choices<BeneficiaryChoice>>> {
  return ask(searchBeneficiaries, q);
}

export async function createBeneficiaryAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createBeneficiary, input);
}

export async function removeBeneficiaryAction(id: string): Promise<Result<void>> {
  return act(removeBeneficiary, id);
}
