import type { z } from "zod";
import { AppError, type FieldErrors } from "@/lib/errors";

/** Validates what a caller sent. A refusal holds one message for each wrong field. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;

  const fields: FieldErrors = {};
  for (const issue of result.error.issues) fields[issue.path.join(".")] ??= issue.message;
  throw new AppError("invalid", Object.values(fields).join(" "), fields);
}
