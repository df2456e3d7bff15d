import { registerWebhook } from "@/lib/connections/subscribe";
import { refreshFloat } from "@/lib/float/refresh";
import { importPage } from "@/lib/history/page";
import { sendInstruction } from "@/lib/instructions/send";
import { readSettlement } from "@/lib/settlements/read";
import { pollStatus } from "@/lib/status/poll";
import { applyWebhook } from "@/lib/webhooks/apply";
import type { JobName } from "./enqueue";

/** Every job takes one row's id, and may run any number of times. */
export const JOBS: Record<JobName, (id: string) => Promise<unknown>> = {
  send_instruction: sendInstruction,
  apply_webhook: applyWebhook,
  poll_status: pollStatus,
  refresh_float: refreshFloat,
  register_webhook: registerWebhook,
  import_page: importPage,
  read_settlement: readSettlement,
};
