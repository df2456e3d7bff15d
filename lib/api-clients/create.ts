import { apiClients } from "@/db/schema/api-clients";
import type { Context } from "@/lib/access/context";
import { authorize } from "@/lib/access/context";
import { newRow } from "@/lib/access/owned";
import { recordEvent } from "@/lib/events/record";
import { idempotencyKey } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { clientFields, expiryAfter } from "./input";
import { issueOnce } from "./once";
import { expandScopes } from "./scopes";
import { newSecret, secretColumns } from "./secret";
import type { IssuedSecret } from "./types";
import { describeExpiry } from "./words";

const schema = clientFields.extend({ idempotencyKey });

const ADVICE = "Open the client from the list, and choose Rotate secret to get a new one.";

export async function createApiClient(ctx: Context, raw: unknown): Promise<IssuedSecret> {
  authorize(ctx, "clients.write");
  const input = parseInput(schema, raw);
  const { name, scopes, expiresOn } = input;
  const secret = newSecret(ctx.mode);

  const { id } = await issueOnce(ctx, "apiClient", input, ADVICE, async (tx, id) => {
    const expiresAt = expiryAfter(ctx, expiresOn);
    await tx
      .insert(apiClients)
      .values({ ...newRow("apiClient", ctx), id, name, scopes, expiresAt, ...secretColumns(secret) });
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "api_client.created",
      summary: `API client ${name} was created`,
      detail: `Scopes: ${expandScopes(scopes).join(", ")}. ${describeExpiry(expiresOn)}`,
    });
  });
  return { id, secret };
}
