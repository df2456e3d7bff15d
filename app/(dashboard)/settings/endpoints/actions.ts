"use server";

import { act } from "@/app/_server/act";
import { createEndpoint } from "@/lib/endpoints/create";
import { replayDelivery, replayFailedDeliveries } from "@/lib/endpoints/replay";
import { revealEndpointSecret } from "@/lib/endpoints/reveal";
import { rotateEndpointSecret } from "@/lib/endpoints/rotate";
import { sendTestEvent } from "@/lib/endpoints/send-test";
import { deleteEndpoint, disableEndpoint, enableEndpoint } from "@/lib/endpoints/switch";
import { updateEndpoint } from "@/lib/endpoints/update";
import type { Result } from "@/lib/result";

export async function createEndpointAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createEndpoint, input);
}

export async function updateEndpointAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(updateEndpoint, input);
}

export async function rotateEndpointSecretAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(rotateEndpointSecret, input);
}

export async function revealEndpointSecretAction(id: string): Promise<Result<string>> {
  return act(revealEndpointSecret, id);
}

export async function enableEndpointAction(id: string): Promise<Result<void>> {
  return act(enableEndpoint, id);
}

export async function disableEndpointAction(id: string): Promise<Result<void>> {
  return act(disableEndpoint, id);
}

export async function deleteEndpointAction(id: string): Promise<Result<void>> {
  return act(deleteEndpoint, id);
}

export async function sendTestEventAction(id: string): Promise<Result<void>> {
  return act(sendTestEvent, id);
}

export async function replayDeliveryAction(id: string): Promise<Result<void>> {
  return act(replayDelivery, id);
}

export async function replayFailedDeliveriesAction(id: string): Promise<Result<void>> {
  return act(replayFailedDeliveries, id);
}
