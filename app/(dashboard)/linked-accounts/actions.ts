"use server";

import { act, ask } from "@/app/_server/act";
import { approveAccount } from "@/lib/accounts/approve";
import { fetchStatement } from "@/lib/accounts/fetch-statement";
import { unlinkAccount } from "@/lib/accounts/unlink";
import { createCharge } from "@/lib/charges/create";
import { type ChargeReview, reviewCharge } from "@/lib/charges/review";
import { cancelLink } from "@/lib/linking/cancel";
import { createLink } from "@/lib/linking/create";
import type { Result } from "@/lib/result";

export async function createLinkAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createLink, input);
}

export async function cancelLinkAction(id: string): Promise<Result<void>> {
  return act(cancelLink, id);
}

export async function approveAccountAction(id: string): Promise<Result<void>> {
  return act(approveAccount, id);
}

export async function unlinkAccountAction(id: string): Promise<Result<void>> {
  return act(unlinkAccount, id);
}

export async function fetchStatementAction(id: string): Promise<Result<void>> {
  return act(fetchStatement, id);
}

export async function reviewChargeAction(input: unknown): Promise<Result<ChargeReview>> {
  return ask(reviewCharge, input);
}

export async function createChargeAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createCharge, input);
}
