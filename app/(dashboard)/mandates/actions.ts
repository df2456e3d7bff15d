"use server";

import { act, ask } from "@/app/_server/act";
import { type AmendmentReview, amendMandate, reviewAmendment } from "@/lib/mandates/amend";
import { cancelMandate } from "@/lib/mandates/cancel";
import { createMandate } from "@/lib/mandates/create";
import { checkMandate } from "@/lib/mandates/get";
import { type MandateReview, reviewMandate } from "@/lib/mandates/review";
import { revokeMandate } from "@/lib/mandates/revoke";
import type { Result } from "@/lib/result";

export async function reviewMandateAction(input: unknown): Promise<Result<MandateReview>> {
  return ask(reviewMandate, input);
}

export async function createMandateAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createMandate, input);
}

export async function cancelMandateAction(id: string): Promise<Result<void>> {
  return act(cancelMandate, id);
}

export async function revokeMandateAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(revokeMandate, input);
}

export async function reviewAmendmentAction(input: unknown): Promise<Result<AmendmentReview>> {
  return ask(reviewAmendment, input);
}

export async function amendMandateAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(amendMandate, input);
}

export async function checkMandateAction(id: string): Promise<Result<void>> {
  return act(checkMandate, id);
}
