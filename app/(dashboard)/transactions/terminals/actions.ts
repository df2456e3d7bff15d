"use server";

import { act, ask } from "@/app/_server/act";
import type { Result } from "@/lib/result";
import { createSale } from "@/lib/terminals/create";
import { registerTerminal } from "@/lib/terminals/register";
import { replaceWebhookHeader } from "@/lib/terminals/replace-header";
import { retireTerminal } from "@/lib/terminals/retire";
import { reviewSale, type SalePlan } from "@/lib/terminals/review";
import { saveTerminalAccount, type WebhookSetup } from "@/lib/terminals/save-account";
import { settleByHand } from "@/lib/terminals/settle";

export async function saveTerminalAccountAction(input: unknown): Promise<Result<WebhookSetup>> {
  return act(saveTerminalAccount, input);
}

export async function replaceWebhookHeaderAction(input: unknown): Promise<Result<WebhookSetup>> {
  return act(replaceWebhookHeader, input);
}

export async function registerTerminalAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(registerTerminal, input);
}

export async function retireTerminalAction(id: string): Promise<Result<void>> {
  return act(retireTerminal, id);
}

export async function reviewSaleAction(input: unknown): Promise<Result<SalePlan>> {
  return ask(reviewSale, input);
}

export async function createSaleAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createSale, input);
}

export async function settleByHandAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(settleByHand, input);
}
