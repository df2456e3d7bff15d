"use server";

import { act, ask } from "@/app/_server/act";
import type { Choices } from "@/lib/lists/choices";
import type { Result } from "@/lib/result";
import { type DebtorChoice, searchDebtors } from "@/lib/softycomp/clients/get";
import { saveSoftyClient } from "@/lib/softycomp/clients/save";
import { cancelDebitOrder } from "@/lib/softycomp/orders/cancel";
import { createDebitOrder, type DebitOrderReview, reviewDebitOrder } from "@/lib/softycomp/orders/create";
import { checkDebitOrder } from "@/lib/softycomp/orders/get";
import { giveUpDebitOrder, resendDebitOrder } from "@/lib/softycomp/orders/settle";

export async function searchDebtorsAction(q: string): Promise<Result<Choices<DebtorChoice>>> {
  return ask(searchDebtors, q);
}

export async function saveSoftyClientAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(saveSoftyClient, input);
}

export async function reviewDebitOrderAction(input: unknown): Promise<Result<DebitOrderReview>> {
  return ask(reviewDebitOrder, input);
}

export async function createDebitOrderAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createDebitOrder, input);
}

export async function cancelDebitOrderAction(id: string): Promise<Result<void>> {
  return act(cancelDebitOrder, id);
}

export async function checkDebitOrderAction(id: string): Promise<Result<void>> {
  return act(checkDebitOrder, id);
}

export async function resendDebitOrderAction(id: string): Promise<Result<void>> {
  return act(resendDebitOrder, id);
}

export async function giveUpDebitOrderAction(id: string): Promise<Result<void>> {
  return act(giveUpDebitOrder, id);
}
