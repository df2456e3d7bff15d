"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { linkAction, linkForm } from "@/app/_server/links";
import type { Result } from "@/lib/base/result";
import { abandonChallenge, lookUpCardPayment, payByCard } from "@/lib/movements/rails/cards/checkout";
import { abandonVerification, lookUpVerification, offerCard } from "@/lib/movements/rails/cards/link";
import { chooseAccount, linkForPayment } from "@/lib/movements/rails/linked-account/choose";

export async function chooseAccountAction(token: string, form: FormData): Promise<void> {
  return linkForm("pay", token, async () => {
    await chooseAccount(token, String(form.get("accountId")));
    refresh();
  });
}

export async function linkAccountAction(token: string, form: FormData): Promise<void> {
  return linkForm("pay", token, async () => {
    const link = await linkForPayment(token, form.get("accountId")?.toString());
    redirect(link ? `/link/${link}` : `/pay/${token}`);
  });
}

export async function payByCardAction(token: string, input: unknown): Promise<Result<void>> {
  return linkAction("pay", token, () => payByCard(token, input));
}

export async function lookUpCardPaymentAction(token: string): Promise<Result<void>> {
  return linkAction("pay", token, () => lookUpCardPayment(token));
}

export async function abandonChallengeAction(token: string): Promise<Result<void>> {
  return linkAction("pay", token, () => abandonChallenge(token));
}

export async function offerCardAction(token: string, input: unknown): Promise<Result<void>> {
  return linkAction("pay/card", token, () => offerCard(token, input));
}

export async function lookUpVerificationAction(token: string): Promise<Result<void>> {
  return linkAction("pay/card", token, () => lookUpVerification(token));
}

export async function abandonVerificationAction(token: string): Promise<Result<void>> {
  return linkAction("pay/card", token, () => abandonVerification(token));
}
