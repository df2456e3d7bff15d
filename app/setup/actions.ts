"use server";

import { asVisitor } from "@/app/_server/act";
import { admitAction } from "@/app/_server/links";
import { completeSetup } from "@/lib/organizations/setup";
import type { Result } from "@/lib/result";

export async function completeSetupAction(input: Record<string, unknown>): Promise<Result<void>> {
  return asVisitor(async ({ userId }) => {
    await admitAction("setup", input?.token);
    await completeSetup(userId, input);
  });
}
