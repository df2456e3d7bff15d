import { z } from "zod";
import type { Context } from "@/lib/access/context";
import { authorize } from "@/lib/access/context";
import { fromNow, HOUR } from "@/lib/clock";
import { recordEvent } from "@/lib/events/record";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { changeEndpoint, lockEndpoint } from "./lock";
import { newSealedSecret } from "./secret";

const schema = z.object({
  id: z.string(),
  idempotencyKey,
  overlapHours: z.enum(["0", "1", "24", "168"], "Choose how long the old secret lasts.").transform(Number),
});

/** Once for each key: a second rotation would push out the secret that the receiver still has. */
export async function rotateEndpointSecret(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "endpoints.write");
  const request = parseInput(schema, input);
  const { id, overlapHours } = request;
  await createOnce(ctx, "request", request, async (tx) => {
    const { sealedSecret } = await lockEndpoint(tx, ctx, id);
    await changeEndpoint(tx, id, {
      sealedSecret: newSealedSecret(id),
      sealedOldSecret: overlapHours ? sealedSecret : null,
      oldSecretUntil: overlapHours ? fromNow(overlapHours * HOUR) : null,
    });
    await recordEvent(tx, ctx, { subjectId: id, type: "endpoint.rotated", summary: "Signing secret was rotated" });
  });
  return { id };
}
