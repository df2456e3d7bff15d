"use server";

import { linkAction } from "@/app/_server/links";
import { ensureBrowserSecret } from "@/app/link/browser";
import type { Result } from "@/lib/base/result";
import { confirmCode, sendCode } from "@/lib/billing/portal/code";
import type { PortalKind } from "@/lib/billing/portal/holder";
import { startPayment } from "@/lib/billing/portal/pay";
import { stopOwnReminders } from "@/lib/billing/portal/reminders";
import { startReplacement } from "@/lib/billing/portal/replace";
import { rememberPage } from "./back";

/** `work` gives the path of another page, which is to lead back here. */
function setOff(kind: PortalKind, token: string, work: () => Promise<string | null>): Promise<Result<string | null>> {
  return linkAction(kind, token, async () => {
    const path = await work();
    await rememberPage(`/${kind}/${token}`);
    return path;
  });
}

export async function payAccountAction(token: string, input: unknown): Promise<Result<string | null>> {
  return setOff("account", token, () => startPayment("account", token, input));
}

export async function payInvoiceAction(token: string, input: unknown): Promise<Result<string | null>> {
  return setOff("invoice", token, () => startPayment("invoice", token, input));
}

export async function chooseRemindersAction(token: string, stopped: boolean): Promise<Result<void>> {
  return linkAction("account", token, () => stopOwnReminders(token, stopped === true));
}

export async function sendCodeAction(token: string): Promise<Result<void>> {
  return linkAction("account", token, async () => sendCode(token, await ensureBrowserSecret()));
}

export async function confirmCodeAction(token: string, input: unknown): Promise<Result<void>> {
  return linkAction("account", token, async () => confirmCode(token, await ensureBrowserSecret(), input));
}

export async function replaceMeansAction(token: string, id: string): Promise<Result<string | null>> {
  return setOff("account", token, async () => startReplacement(token, await ensureBrowserSecret(), id));
}
