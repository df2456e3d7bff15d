import { z } from "zod";
import { idempotencyKey } from "@/lib/base/input/fields";
import { DESTINATION_KEYS } from "@/lib/base/types/exports";
import { listFilters } from "@/lib/platform/lists/filters";

const { from, to } = listFilters.shape;

const by = z.enum(["movement", "day"], "Choose an entry for each movement or for each day.").default("movement");

const BACKWARDS = { path: ["to"], error: "The last day is before the first." };

/** The organization's days, both included. */
export const journalInput = z
  .object({ from: from.pipe(z.string("Enter the first day.")), to: to.pipe(z.string("Enter the last day.")), by })
  .refine(({ from, to }) => from <= to, BACKWARDS);

/** Without `from`, an export goes on from the one before it. Without `to`, it ends today. */
export const exportInput = z
  .object({ destination: z.enum(DESTINATION_KEYS, "Choose what the export is for."), from, to, by, idempotencyKey })
  .refine(({ from, to }) => !from || !to || from <= to, BACKWARDS);

export type ExportInput = z.output<typeof exportInput>;
