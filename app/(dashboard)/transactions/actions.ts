"use server";

import { act, ask } from "@/app/_server/act";
import { giveUpCharge } from "@/lib/charges/give-up";
import { type CaptureReview, captureHold, reviewCapture } from "@/lib/holds/capture";
import { voidHold } from "@/lib/holds/void";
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

export async function reviewCaptureAction(input: unknown): Promise<Result<CaptureReview>> {
  return ask(reviewCapture, input);
}

export async function captureHoldAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(captureHold, input);
}

export async function voidHoldAction(id: string): Promise<Result<void>> {
  return act(voidHold, id);
}
