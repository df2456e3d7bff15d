"use server";

import { act } from "@/app/_server/act";
import { createApiClient } from "@/lib/api-clients/create";
import { endOldSecret } from "@/lib/api-clients/end-overlap";
import { revokeApiClient } from "@/lib/api-clients/revoke";
import { rotateSecret } from "@/lib/api-clients/rotate";
import type { IssuedSecret } from "@/lib/api-clients/types";
import { updateApiClient } from "@/lib/api-clients/update";
import type { Result } from "@/lib/result";

export async function createApiClientAction(input: unknown): Promise<Result<IssuedSecret>> {
  return act(createApiClient, input);
}

export async function updateApiClientAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(updateApiClient, input);
}

export async function rotateSecretAction(input: unknown): Promise<Result<IssuedSecret>> {
  return act(rotateSecret, input);
}

export async function endOldSecretAction(id: string): Promise<Result<void>> {
  return act(endOldSecret, id);
}

export async function revokeApiClientAction(id: string): Promise<Result<void>> {
  return act(revokeApiClient, id);
}
