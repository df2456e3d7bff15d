import { z } from "zod";
import { invalidField } from "@/lib/base/errors";
import { line, optional } from "@/lib/base/input/fields";
import { formatMoney } from "@/lib/base/money/format";
import { DIFFERENCE_ACCOUNTS } from "./words";

/** One text, or a list of them. */
export function several(noun: string) {
  return z
    .preprocess((given) => [given ?? []].flat(), z.array(line(noun, 300)).max(200, "Choose at most 200."))
    .transform((all) => [...new Set(all)]);
}

export const matchInput = z.object({
  id: line("an id", 40),
  /** The keys of the choices. */
  to: several("a choice"),
  /** In cents, as the person saw it. */
  difference: z.coerce.number().int().default(0),
  bookedTo: optional(z.enum(DIFFERENCE_ACCOUNTS, "Choose an account from the list.")),
});

/** A difference is booked only as a person saw it, and to the account that they chose. */
export function requireConfirmed(difference: number, seen: z.output<typeof matchInput>): void {
  if (difference !== seen.difference)
    throw invalidField(
      "to",
      `The difference is now ${formatMoney(difference)}. Check your choices, and confirm again.`,
    );
  if (difference !== 0 && !seen.bookedTo) throw invalidField("bookedTo", "Choose where to book the difference.");
}

export const NOT_OPEN = "One of these has been matched meanwhile, or has changed. Choose again.";
