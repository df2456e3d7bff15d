import { db } from "@/db/client";
import type { Context } from "@/lib/access/context";
import { authorize } from "@/lib/access/context";
import { newRow } from "@/lib/access/owned";
import { TEST_EVENT } from "@/lib/events/catalogue";
import { publish } from "@/lib/events/publish";
import { recordEvent } from "@/lib/events/record";
import { enqueue } from "@/lib/jobs/enqueue";
import { lockEnabledEndpoint } from "./lock";

export async function sendTestEvent(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "endpoints.write");
  await db().transaction(async (tx) => {
    const { status } = await lockEnabledEndpoint(tx, ctx, id);
    await publish(tx, newRow("event", ctx), TEST_EVENT, { id, object: "endpoint", status }, id);
    await enqueue(tx, "deliver_events", [id]);
    await recordEvent(tx, ctx, { subjectId: id, type: "endpoint.tested", summary: "A test event was queued" });
  });
}
