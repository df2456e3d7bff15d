"use server";

import { act } from "@/app/_server/act";
import type { Result } from "@/lib/result";
import { changeRole } from "@/lib/team/change-role";
import { inviteMember } from "@/lib/team/invite";
import { reissueInvitation } from "@/lib/team/reissue";
import { removeMember } from "@/lib/team/remove";
import { revokeInvitation } from "@/lib/team/revoke";
import type { IssuedInvitation } from "@/lib/team/types";

export async function inviteMemberAction(input: unknown): Promise<Result<IssuedInvitation>> {
  return act(inviteMember, input);
}

export async function reissueInvitationAction(input: unknown): Promise<Result<IssuedInvitation>> {
  return act(reissueInvitation, input);
}

export async function revokeInvitationAction(id: string): Promise<Result<void>> {
  return act(revokeInvitation, id);
}

export async function changeRoleAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(changeRole, input);
}

export async function removeMemberAction(id: string): Promise<Result<void>> {
  return act(removeMember, id);
}
