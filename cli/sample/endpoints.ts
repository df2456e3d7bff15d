import { createEndpoint } from "@/lib/endpoints/create";
import { settings } from "@/lib/settings";
import type { SampleTools } from "./step";

/** The sample data that is made after this fills its log. */
export async function addSampleEndpoints({ ctx }: SampleTools): Promise<void> {
  await createEndpoint(ctx, {
    idempotencyKey: "sample-endpoint",
    name: "Sample receiver",
    url: `${settings().PAYDESK_SANDBOX_URL}/receiver`,
    eventTypes: "*",
  });
}
