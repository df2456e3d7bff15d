import { z } from "zod";
import { amount, line, optional } from "@/lib/input/fields";
import { STATUSES } from "@/lib/status/types";

const day = z.iso.date("Enter a date such as 2026-03-31.").refine((text) => text >= "1900", "Enter a date after 1900.");

const cursor = z
  .string()
  .regex(/^\d{1,14}-[a-z]{3}_[0-9a-z]{20}$/, "That page does not exist.")
  .transform((text) => {
    const [time, id = ""] = text.split("-");
    return { createdAt: new Date(Number(time)), id };
  });

/** What every list takes. `from` and `to` are the organization's days, both included. */
export const listFilters = z.object({
  q: optional(line("a search", 200)),
  from: optional(day),
  to: optional(day),
  after: optional(cursor),
  before: optional(cursor),
  limit: z.coerce.number().int().min(1).max(100).default(25),
});

/** What every list of money takes. `min` and `max` are amounts, both included. */
export const movementFilters = listFilters.extend({
  status: optional(z.enum(STATUSES, "That is not a status.")),
  min: optional(amount),
  max: optional(amount),
});

export const idFilter = optional(line("an id", 40));

export type ListFilters = z.output<typeof listFilters>;
export type MovementFilters = z.output<typeof movementFilters>;
