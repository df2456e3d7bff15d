import { z } from "zod";
import { MAX_AMOUNT, parseAmount } from "@/lib/base/money/parse";

/** Typed rand in, cents out. */
export function amountUpTo(max: number) {
  return z.string({ error: "Enter an amount." }).transform((typed, ctx) => {
    const parsed = parseAmount(typed, max);
    if ("cents" in parsed) return parsed.cents;
    ctx.addIssue(parsed.error);
    return z.NEVER;
  });
}

export const amount = amountUpTo(MAX_AMOUNT);

/** One line of text. `noun` comes with its article: "a reference". */
export function line(noun: string, max: number): z.ZodString {
  return z
    .string({ error: `Enter ${noun}.` })
    .trim()
    .min(1, `Enter ${noun}.`)
    .max(max, { error: (issue) => `Use at most ${max} characters. This has ${String(issue.input).length}.` })
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, "Use plain text on one line.");
}

/** A field that may be left out or left blank. */
export function optional<Schema extends z.ZodType>(schema: Schema) {
  const blank = (value: unknown) => value === null || (typeof value === "string" && value.trim() === "");
  return z.preprocess((value) => (blank(value) ? undefined : value), schema.optional());
}

/** A postal address, which must fit the head of a page. */
export const address = z
  .string("Enter an address.")
  .transform((typed) => typed.trim().replace(/\s*[\r\n]\s*/g, "\n"))
  .pipe(
    z
      .string()
      .max(300, "Use at most 300 characters.")
      .regex(/^([^\p{Cc}\p{Cs}]+(\n[^\p{Cc}\p{Cs}]+){0,11})?$/u, "Use plain text, on at most 12 lines."),
  );

export const PAYOUT_REFERENCE_LENGTH = 20;

/** Banks cut a longer one without saying so. */
export const payoutReference = line("a reference", PAYOUT_REFERENCE_LENGTH);

export const clearing = z.enum(["default", "instant"], "Choose standard or instant.").default("default");

/** Names one attempt at creating something, so that sending it twice makes one. */
export const idempotencyKey = line("an idempotency key", 255);

/** The merchant's own keys and values. The limits are Stripe's, so that what fits there fits here. */
export const metadata = z
  .record(
    z.string().regex(/^[^\p{Cc}\p{Cs}]{1,40}$/u),
    z
      .string("Give each value as text.")
      .max(500, "Use at most 500 characters in a value.")
      // PostgreSQL cannot store these in JSON.
      .regex(/^[^\0\p{Cs}]*$/u, "Use plain text."),
    "Give an object whose keys have 1 to 40 characters.",
  )
  .refine((entries) => Object.keys(entries).length <= 50, "Use at most 50 keys.");

/** `2026-03` */
export function calendarMonth(advice: string): z.ZodString {
  return z.string(advice).regex(/^20\d\d-(0[1-9]|1[0-2])$/, advice);
}
