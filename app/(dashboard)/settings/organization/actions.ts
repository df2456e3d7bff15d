"use server";

import { acting } from "@/app/_server/act";
import { createOrganization } from "@/lib/organizations/settings/create";
import { removeLogo, setLogo } from "@/lib/organizations/settings/logo";
import { removeEft, setContact, setEft } from "@/lib/organizations/settings/set-letterhead";
import { renameOrganization } from "@/lib/organizations/settings/update";
import { setVatRegistration } from "@/lib/organizations/settings/vat";
import { switchMode, switchOrganization } from "@/lib/organizations/team/switch";

export const createOrganizationAction = acting(createOrganization);
export const renameOrganizationAction = acting(renameOrganization);
export const setVatRegistrationAction = acting(setVatRegistration);
export const setContactAction = acting(setContact);
export const setEftAction = acting(setEft);
export const removeEftAction = acting(removeEft);
export const setLogoAction = acting(setLogo);
export const removeLogoAction = acting(removeLogo);
export const switchModeAction = acting(switchMode);
export const switchOrganizationAction = acting(switchOrganization);
