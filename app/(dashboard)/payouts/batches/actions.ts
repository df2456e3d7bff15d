"use server";

import { act } from "@/app/_server/act";
import { cancelBatch } from "@/lib/batches/cancel";
import { confirmBatch } from "@/lib/batches/confirm";
import { mapBatchColumns } from "@/lib/batches/map";
import { retryBatch } from "@/lib/batches/retry";
import { uploadBatch } from "@/lib/batches/upload";
import type { Result } from "@/lib/result";

export async function uploadBatchAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(uploadBatch, input);
}

export async function mapBatchColumnsAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(mapBatchColumns, input);
}

export async function confirmBatchAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(confirmBatch, input);
}

export async function cancelBatchAction(id: string): Promise<Result<void>> {
  return act(cancelBatch, id);
}

export async function retryBatchAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(retryBatch, input);
}
