import type { Context } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { z } from "zod";
import { badInput, Refusal } from "./stitch/refusal";

export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw badInput(result.error.issues.map((issue) => `${issue.path.join(".") || "body"}: ${issue.message}`).join("; "));
}

export async function readJson<Schema extends z.ZodType>(c: Context, schema: Schema): Promise<z.output<Schema>> {
  const body: unknown = await c.req.json().catch(() => {
    throw badInput("The body is not JSON.");
  });
  return validate(schema, body);
}

const STATUSES: Record<string, ContentfulStatusCode> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  NONCE_DUPLICATE: 409,
  CONFLICT: 409,
};

/** Stitch documents these statuses. The body's shape is assumed. */
export function answerError(error: Error, c: Context): Response {
  if (error instanceof Refusal)
    return c.json({ code: error.code, message: error.message }, STATUSES[error.code] ?? 400);
  console.error(error);
  return c.json({ code: "INTERNAL_SERVER_ERROR", message: "The sandbox failed." }, 500);
}
