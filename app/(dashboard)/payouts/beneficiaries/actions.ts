"use server";

import { act } from "@/app/_server/act";
import { changeBeneficiary } from "@/lib/beneficiaries/change";
import type { Result } from "@/lib/result";
import { startVerification } from "@/lib/verifications/start";

export async function changeBeneficiaryAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(changeBeneficiary, input);
}

export async function startVerificationAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(startVerification, input);
}
