"use server";

import { asVisitor } from "@/app/_server/act";
import { completeSetup } from "@/lib/organizations/setup";
import type { Result } from "@/lib/result";

export async function completeSetupAction(input: unknown): Promise<Result<void>> {
  return asVisitor(({ userId }) => completeSetup(userId, input));
}
