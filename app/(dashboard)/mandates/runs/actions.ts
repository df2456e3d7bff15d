"use server";

import { act } from "@/app/_server/act";
import type { Result } from "@/lib/result";
import { buildRun } from "@/lib/runs/build";
import { discardRun } from "@/lib/runs/discard";
import { fetchFilesNow } from "@/lib/runs/fetch";
import { saveSftp } from "@/lib/runs/save-sftp";
import { sendRun } from "@/lib/runs/send";
import { type Uploaded, uploadFile } from "@/lib/runs/upload";

export async function buildRunAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(buildRun, input);
}

export async function sendRunAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(sendRun, input);
}

export async function discardRunAction(id: string): Promise<Result<void>> {
  return act(discardRun, id);
}

export async function saveSftpAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(saveSftp, input);
}

export async function fetchFilesAction(connectionId: string): Promise<Result<void>> {
  return act(fetchFilesNow, connectionId);
}

export async function uploadFileAction(input: unknown): Promise<Result<Uploaded>> {
  return act(uploadFile, input);
}
