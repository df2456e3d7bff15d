"use server";

import { act } from "@/app/_server/act";
import { addIssuer } from "@/lib/issuers/add";
import { allowIssuerClient } from "@/lib/issuers/allow-client";
import { checkIssuer } from "@/lib/issuers/check";
import { removeIssuer } from "@/lib/issuers/remove";
import type { Result } from "@/lib/result";

export async function addIssuerAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(addIssuer, input);
}

export async function allowIssuerClientAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(allowIssuerClient, input);
}

export async function checkIssuerAction(id: string): Promise<Result<void>> {
  return act(checkIssuer, id);
}

export async function removeIssuerAction(id: string): Promise<Result<void>> {
  return act(removeIssuer, id);
}
