"use server";

import { acting } from "@/app/_server/act";
import { setBeneficiaryEmail } from "@/lib/parties/beneficiaries/set-email";
import { updateBeneficiary } from "@/lib/parties/beneficiaries/update";
import { createVerification } from "@/lib/parties/verifications/create";

export const changeBeneficiaryAction = acting(updateBeneficiary);
export const setBeneficiaryEmailAction = acting(setBeneficiaryEmail);
export const startVerificationAction = acting(createVerification);
