import { z } from "zod";
import type { Card } from "@/db/schema/cards";
import { CARD_STATUSES } from "@/lib/base/types/cards";
import { openCardLink } from "@/lib/movements/rails/cards/list";
import { isUsable } from "@/lib/movements/rails/cards/rules";
import { cardFailure } from "@/lib/movements/rails/cards/words";
import type { Context } from "@/lib/platform/access/context";
import { objectFields, toObject } from "../shapes";
import { toCode } from "./movement";
import { shopObject } from "./shop";

export const cardUsage = z
  .enum(["customer", "merchant"])
  .describe("Who may start a charge: only the customer, or also you in their absence, which they must have agreed to.");

export const cardObject = z
  .object({
    ...objectFields("card"),
    status: z
      .enum(CARD_STATUSES)
      .describe("`open` waits for a card, or for another after a failed try. `verifying` waits for the bank."),
    chargeable: z.boolean().describe("It is `active`, and has not expired."),
    customerId: z.string(),
    usage: cardUsage,
    name: z.string().nullable().describe("Its network and last four digits, for showing: `Visa •••• 8592`."),
    expiryMonth: z.int().nullable(),
    expiryYear: z.int().nullable(),
    url: z
      .string()
      .nullable()
      .describe("The customer's page, while they have something to do there. Only with the scope `payments:write`."),
    failureReason: z.string().nullable().describe("Why the last try at saving it failed, as a code."),
    failureMessage: z.string().nullable().describe("The same in plain words, fit for the customer."),
    ...shopObject,
  })
  .meta({ id: "Card", description: "A customer's saved card, from the request for it onwards." });

export function presentCard(ctx: Context, row: Card): z.input<typeof cardObject> {
  return toObject(cardObject, {
    ...row,
    metadata: row.metadata ?? {},
    chargeable: isUsable(row),
    url: openCardLink(ctx, row),
    failureReason: toCode(row.statusReason),
    failureMessage: row.statusReason && cardFailure(row.statusReason),
  });
}
