import { z } from "zod";
import { AppError } from "@/lib/base/errors";
import { holdsCardNumber } from "@/lib/base/input/card-number";
import { line, metadata, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { expiryOf } from "./rules";

/** Keys, ids and encrypted values mix letters with digits, and can hold a long number by chance. */
function withoutWords(raw: unknown): string {
  const text = (JSON.stringify(raw) ?? "").replace(/\\[a-z]/g, " ");
  return text.replace(/[a-z\d]+/gi, (word) => (/\D/.test(word) ? "_" : word));
}

/** Parses input that comes with a card. A clear number anywhere in it is refused, and is not repeated. */
export function parseCardInput<Schema extends z.ZodType>(schema: Schema, raw: unknown): z.output<Schema> {
  if (holdsCardNumber(withoutWords(raw))) {
    throw new AppError(
      "invalid",
      "That holds what looks like a card number. Send card details only as encrypted values.",
    );
  }
  return parseInput(schema, raw);
}

const ENCRYPTED = "Send the encrypted value that the card fields gave.";
const encrypted = z.string(ENCRYPTED).regex(/^(?=.*[a-z])[!-~]{20,4096}$/i, ENCRYPTED);
const MONTH = "Enter the expiry month, from 1 to 12.";
const YEAR = "Enter the expiry year, in four digits.";

export const encryptedCard = z
  .object(
    {
      encryptedPan: encrypted,
      encryptedSecurityCode: encrypted,
      expiryMonth: z.int(MONTH).min(1, MONTH).max(12, MONTH),
      expiryYear: z.int(YEAR).min(2000, YEAR).max(2999, YEAR),
      cardHolderName: optional(line("the name on the card", 100)),
      bin: optional(z.string().regex(/^\d{6,8}$/, "Send the first six or eight digits.")),
      last4: optional(z.string().regex(/^\d{4}$/, "Send the last four digits.")),
      fingerprint: optional(line("a fingerprint", 8192)),
    },
    "Send the card's encrypted values.",
  )
  .refine((card) => expiryOf(card) !== "expired", { path: ["expiryYear"], error: "This card has expired." });

/** What a merchant's own checkout may send along with a card. */
export const checkoutFields = z.object({
  payer: z
    .object({
      id: optional(line("a payer id", 100)),
      name: optional(line("a name", 100)),
      email: optional(z.email("Enter an email address.").max(254)),
      phone: optional(line("a phone number", 20)),
    })
    .optional(),
  metadata: optional(metadata),
});

/** What is sealed until it has been sent. */
export type CardFields = z.output<typeof checkoutFields> & { card?: z.output<typeof encryptedCard> };

export const ONE_CARD = { path: ["card"], error: "Give either a card's encrypted values or a saved card." };

export function oneCard({ card, cardId }: { card?: object; cardId?: string }): boolean {
  return (card === undefined) !== (cardId === undefined);
}
