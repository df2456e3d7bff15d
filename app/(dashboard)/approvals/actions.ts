"use server";

import { act } from "@/app/_server/act";
import { type Decided, decideApprovals, withdrawApproval } from "@/lib/approvals/decide";
import { savePolicy } from "@/lib/approvals/policy";
import type { Result } from "@/lib/result";

export async function decideApprovalsAction(input: unknown): Promise<Result<Decided>> {
  return act(decideApprovals, input);
}

export async function withdrawApprovalAction(id: string): Promise<Result<void>> {
  return act(withdrawApproval, id);
}

export async function savePolicyAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(savePolicy, input);
}
