"use server";

import { act } from "@/app/_server/act";
import { endOtherSessions, endSession } from "@/lib/auth/end";
import type { Result } from "@/lib/result";

export async function endSessionAction(id: string): Promise<Result<void>> {
  return act(endSession, id);
}

export async function endOtherSessionsAction(): Promise<Result<void>> {
  return act(endOtherSessions, undefined);
}
