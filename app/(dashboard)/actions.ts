"use server";

import { act, ask } from "@/app/_server/act";
import { dismissAttention } from "@/lib/attention/dismiss";
import { addNote } from "@/lib/notes/add";
import { removeNote } from "@/lib/notes/remove";
import type { Result } from "@/lib/result";
import { checkStatus } from "@/lib/status/check";
import { listViews, type ViewRow } from "@/lib/views/list";
import { removeView } from "@/lib/views/remove";
import { saveView } from "@/lib/views/save";

export async function checkStatusAction(id: string): Promise<Result<void>> {
  return act(checkStatus, id);
}

export async function dismissAttentionAction(id: string): Promise<Result<void>> {
  return act(dismissAttention, id);
}

export async function addNoteAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(addNote, input);
}

export async function removeNoteAction(id: string): Promise<Result<void>> {
  return act(removeNote, id);
}

export async function listViewsAction(path: string): Promise<Result<ViewRow[]>> {
  return ask(listViews, path);
}

export async function saveViewAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(saveView, input);
}

export async function removeViewAction(id: string): Promise<Result<void>> {
  return act(removeView, id);
}
