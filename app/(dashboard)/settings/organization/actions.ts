"use server";

import { acting } from "@/app/_server/act";
import { createOrganization } from "@/lib/organizations/settings/create";
import { renameOrganization } from "@/lib/organizations/settings/update";
import { setVatRegistration } from "@/lib/organizations/settings/vat";
import { switchMode, switchOrganization } from "@/lib/organizations/team/switch";

export const createOrganizationAction = acting(createOrganization);
export const renameOrganizationAction = acting(renameOrganization);
export const setVatRegistrationAction = acting(setVatRegistration);
export const switchModeAction = acting(switchMode);
export const switchOrganizationAction = acting(switchOrganization);
