import { endpoints } from "@/db/schema/endpoints";
import type { Context } from "@/lib/access/context";
import { authorize } from "@/lib/access/context";
import { newRow } from "@/lib/access/owned";
import { recordEvent } from "@/lib/events/record";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { checkUrl, endpointFields } from "./input";
import { newSealedSecret } from "./secret";

const schema = endpointFields.extend({ idempotencyKey });

export async function createEndpoint(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "endpoints.write");
  const request = parseInput(schema, input);
  const { name, url, eventTypes } = request;
  checkUrl(url, ctx.mode);
  return createOnce(ctx, "endpoint", request, async (tx, id) => {
    await tx.insert(endpoints).values({
      ...newRow("endpoint", ctx),
      id,
      name,
      url,
      eventTypes,
      status: "enabled",
      sealedSecret: newSealedSecret(id),
    });
    // The host alone, since a path or query may hold a token.
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "endpoint.created",
      summary: `Webhook endpoint at ${new URL(url).host} was added`,
    });
  });
}
