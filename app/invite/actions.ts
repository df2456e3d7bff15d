"use server";

import { asVisitor } from "@/app/_server/act";
import type { Result } from "@/lib/result";
import { acceptInvitation } from "@/lib/team/accept";

export async function acceptInvitationAction(input: Record<string, unknown>): Promise<Result<void>> {
  return asVisitor(({ userId }) => acceptInvitation(userId, input?.token));
}
