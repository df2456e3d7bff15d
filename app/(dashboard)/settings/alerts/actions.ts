"use server";

import { act } from "@/app/_server/act";
import { saveAlertRule } from "@/lib/alerts/save-rule";
import { sendTestAlert } from "@/lib/alerts/send-test";
import type { Result } from "@/lib/result";

export async function saveAlertRuleAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(saveAlertRule, input);
}

export async function sendTestAlertAction(): Promise<Result<void>> {
  return act(sendTestAlert, undefined);
}
