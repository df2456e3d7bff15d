"use server";

import { act } from "@/app/_server/act";
import { giveUpCharge } from "@/lib/charges/give-up";
import { cancelPayment } from "@/lib/payments/cancel";
import { createPayment } from "@/lib/payments/create";
import type { Result } from "@/lib/result";

export async function createPaymentAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createPayment, input);
}

export async function cancelPaymentAction(id: string): Promise<Result<void>> {
  return act(cancelPayment, id);
}

export async function giveUpChargeAction(id: string): Promise<Result<void>> {
  return act(giveUpCharge, id);
}
