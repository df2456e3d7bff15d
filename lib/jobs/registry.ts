import { registerWebhook } from "@/lib/connections/subscribe";
import { refreshFloat } from "@/lib/float/refresh";
import { sendInstruction } from "@/lib/instructions/send";
import { pollStatus } from "@/lib/status/poll";
import { applyWebhook } from "@/lib/webhooks/apply";
import type { JobName } from "./enqueue";

/** Every job takes one row's id, and may run any number of times. */
export const JOBS: Record<JobName, (id: string) => Promise<void>> = {
  send_instruction: sendInstruction,
  apply_webhook: applyWebhook,
  poll_status: pollStatus,
  refresh_float: refreshFloat,
  register_webhook: registerWebhook,
};
