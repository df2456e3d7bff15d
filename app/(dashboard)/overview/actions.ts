"use server";

import { act } from "@/app/_server/act";
import { setJournalAccounts } from "@/lib/exports/journal/accounts";
import type { Result } from "@/lib/result";

export async function setJournalAccountsAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(setJournalAccounts, input);
}
