import { z } from "zod";
import { amount, clearing, idempotencyKey, line, optional, payoutReference } from "@/lib/base/input/fields";
import { bankAccountFields } from "@/lib/parties/beneficiaries/account";
import { idFilter } from "@/lib/platform/lists/filters";

/** Each is shown in the review, and stored in the column of its name. */
export const payoutFields = z.object({ amount, reference: payoutReference, clearing });

export const payoutInput = z.object({
  idempotencyKey,
  ...payoutFields.shape,
  connectionId: idFilter,
  /** The payment, deposit or bank line whose credit it gives back. */
  creditOf: idFilter,
  /** One of the next three: a customer's linked account, a saved beneficiary, or an account's details. */
  accountId: idFilter,
  beneficiaryId: optional(line("a beneficiary's id", 40)),
  beneficiary: bankAccountFields.optional(),
  /** From the review. A saved beneficiary's details can change before it is confirmed. */
  accountSeen: optional(line("the reviewed account", 100)),
  save: z.union([z.boolean(), z.stringbool()]).default(false),
});

export type PayoutOrder = Omit<z.output<typeof payoutInput>, "idempotencyKey">;
