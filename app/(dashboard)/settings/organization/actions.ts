"use server";

import { act } from "@/app/_server/act";
import { createOrganization } from "@/lib/organizations/create";
import { renameOrganization } from "@/lib/organizations/rename";
import { switchMode, switchOrganization } from "@/lib/organizations/switch";
import type { Result } from "@/lib/result";

export async function createOrganizationAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createOrganization, input);
}

export async function renameOrganizationAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(renameOrganization, input);
}

export async function switchModeAction(mode: unknown): Promise<Result<void>> {
  return act(switchMode, mode);
}

export async function switchOrganizationAction(id: string): Promise<Result<void>> {
  return act(switchOrganization, id);
}
