import { z } from "zod";
import type { Refund } from "@/db/schema/refunds";
import { objectFields, toObject } from "../shapes";
import { movementObject, speed, toMovement, toSpeed } from "./movement";

export const refundObject = z
  .object({
    ...objectFields("refund"),
    ...movementObject.shape,
    paymentId: z.string(),
    reason: z
      .string()
      .describe("`duplicate`, `fraudulent` or `requested_by_user`. An imported refund may have another.")
      .meta({ example: "requested_by_user" }),
    debtStands: z
      .boolean()
      .describe("Whether what it takes out of an invoice is owed again. Otherwise a credit note ends that debt."),
    speed: speed.nullable().describe("Null where there was no choice, as for a card, or it is not known."),
  })
  .meta({ id: "Refund", description: "Money sent back for a payment." });

export function presentRefund(row: Refund): z.input<typeof refundObject> {
  return toObject(refundObject, { ...row, ...toMovement("refund", row), speed: toSpeed(row.clearing) });
}
