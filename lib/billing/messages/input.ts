import { z } from "zod";
import { optional } from "@/lib/base/input/fields";
import { MESSAGE_KINDS } from "@/lib/base/types/messages";
import { KIND_WORDS } from "./words";

const MOST_STEPS = 8;
const DAYS = `Give up to ${MOST_STEPS} whole numbers from -30 to 365, with commas between.`;

const reminderDays = z
  .string(DAYS)
  .regex(/^[\d\s,-]*$/, DAYS)
  .transform((typed) => [...new Set((typed.match(/[^\s,]+/g) ?? []).map(Number))].sort((a, b) => a - b))
  .pipe(z.array(z.int(DAYS).min(-30, DAYS).max(365, DAYS)).max(MOST_STEPS, DAYS));

/** One kind's form. Opening words that are left blank are Paydesk's own. */
export const kindInput = z
  .object({
    kind: z.enum(MESSAGE_KINDS, "Choose a kind of message."),
    sending: z.enum(["off", "manual", "on"], "Choose when it is sent."),
    opening: optional(
      z
        .string("Enter text.")
        .trim()
        .max(600, "Use at most 600 characters.")
        .regex(/^(?:[^\p{Cc}\p{Cs}]|[\r\n\t])*$/u, "Use plain text."),
    ),
    reminderDays: reminderDays.optional(),
  })
  .transform((input) => ({ ...input, opening: input.opening ?? KIND_WORDS[input.kind].opening }));

export type Sending = z.output<typeof kindInput>["sending"];
