import { db } from "@/db/client";
import type { Context } from "@/lib/access/context";
import { authorize } from "@/lib/access/context";
import { found } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { lockEndpoint } from "./lock";
import { secretsOf } from "./secret";

export async function revealEndpointSecret(ctx: Context, id: string): Promise<string> {
  authorize(ctx, "endpoints.write");
  return db().transaction(async (tx) => {
    const secret = found(secretsOf(await lockEndpoint(tx, ctx, id)), "secret");
    await recordEvent(tx, ctx, { subjectId: id, type: "endpoint.secret_shown", summary: "Signing secret was shown" });
    return secret;
  });
}
