import { createHash } from "node:crypto";
import { z } from "zod";
import { metadataInput, shopInput } from "../objects/shop";
import { textInput } from "../shapes";

const MONTH = "Give a month from 1 to 12.";
const YEAR = "Give the year in four digits.";

const encryptedCard = z
  .strictObject({
    encryptedPan: textInput(4096).describe("The card's number, as Stitch's card fields encrypted it."),
    encryptedSecurityCode: textInput(4096),
    expiryMonth: z.int(MONTH).min(1, MONTH).max(12, MONTH).meta({ example: 12 }),
    expiryYear: z.int(YEAR).min(2000, YEAR).max(2999, YEAR).meta({ example: 2035 }),
    cardHolderName: textInput(100).nullish(),
    bin: textInput(8).nullish().describe("The first six or eight digits."),
    last4: textInput(4).nullish(),
    fingerprint: textInput(8192).nullish().describe("The device's fingerprint, for Stitch's fraud checks."),
  })
  .meta({ id: "EncryptedCard", description: "What Stitch's card fields give. Kept only until Stitch has answered." });

/** What a merchant's own checkout sends, to charge a card or to save it. */
export const checkoutInput = z.strictObject({
  card: encryptedCard.optional(),
  payer: z
    .strictObject({
      id: textInput(100).optional(),
      name: textInput(100).optional(),
      email: z.email("Give an email address.").max(254).optional(),
      phone: textInput(20).optional(),
    })
    .optional()
    .describe("For Stitch's fraud checks. What is left out comes from the customer."),
  ...shopInput,
  metadata: metadataInput.describe(`${metadataInput.description} They are also passed on to Stitch.`),
});

/** Card use cases refuse input that looks like a card number, as a caller's key of digits can by chance. */
export function cardKey(idempotencyKey: string): string {
  return `key${createHash("sha256").update(idempotencyKey).digest("hex")}`;
}
