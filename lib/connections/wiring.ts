import { connections } from "@/db/schema/connections";
import { takeDue } from "@/lib/jobs/due";
import type { Feature } from "@/lib/wiring/feature";
import { registerWebhook } from "./subscribe";

export const connectionWiring: Feature = {
  jobs: { register_webhook: { run: registerWebhook, due: () => takeDue(connections, "webhookDueAt") } },
};
