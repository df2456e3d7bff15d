import { apiClients } from "@/db/schema/api-clients";
import { authorize, type Context } from "@/lib/access/context";
import { newRow } from "@/lib/access/owned";
import { AppError } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { clientFields, expiryAfter } from "./input";
import { newSecret, secretColumns } from "./secret";

const schema = clientFields.extend({ idempotencyKey });

/** The answer holds the only copy of the secret, so a repeat makes nothing and is told how to get another. */
export async function createApiClient(ctx: Context, raw: unknown): Promise<{ id: string; secret: string }> {
  authorize(ctx, "clients.write");
  const input = parseInput(schema, raw);
  const { name, scopes, expiresOn } = input;
  const secret = newSecret(ctx.mode);
  let made = false;

  const { id } = await createOnce(ctx, "apiClient", input, async (tx, id) => {
    const expiresAt = expiryAfter(ctx, expiresOn);
    await tx
      .insert(apiClients)
      .values({ ...newRow("apiClient", ctx), id, name, scopes, expiresAt, ...secretColumns(secret) });
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "api_client.created",
      summary: `API client ${name} was created`,
      detail: `Scopes: ${scopes.join(", ")}.${expiresOn ? ` Works until the end of ${expiresOn}.` : ""}`,
    });
    made = true;
  });
  if (made) return { id, secret };
  throw new AppError(
    "repeated",
    `Your earlier attempt did go through, as ${id}. Its secret cannot be shown again: open the client and rotate the secret to get a new one.`,
  );
}
