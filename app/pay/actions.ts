"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { load } from "@/app/_server/load";
import { loggedAction } from "@/app/_server/logged-action";
import { abandonChallenge, lookUpCardPayment, payByCard } from "@/lib/cards/checkout";
import { abandonVerification, lookUpVerification, offerCard } from "@/lib/cards/link";
import { chooseAccount, linkForPayment } from "@/lib/charges/choose";
import { AppError } from "@/lib/errors";
import type { Result } from "@/lib/result";

export async function chooseAccountAction(token: string, form: FormData): Promise<void> {
  return loggedAction(async () => {
    await load(chooseAccount(token, String(form.get("accountId"))));
    refresh();
  });
}

export async function linkAccountAction(token: string, form: FormData): Promise<void> {
  return loggedAction(async () => {
    const link = await load(linkForPayment(token, form.get("accountId")?.toString()));
    redirect(link ? `/link/${link}` : `/pay/${token}`);
  });
}

/** The body of a customer's action on a card form. */
function answer(work: () => Promise<void>): Promise<Result<void>> {
  return loggedAction<Result<void>>(async () => {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      return { ok: false, code: error.code, message: error.message, fields: error.fields };
    }
    refresh();
    return { ok: true, value: undefined };
  });
}

export async function payByCardAction(token: string, input: unknown): Promise<Result<void>> {
  return answer(() => payByCard(token, input));
}

export async function lookUpCardPaymentAction(token: string): Promise<Result<void>> {
  return answer(() => lookUpCardPayment(token));
}

export async function abandonChallengeAction(token: string): Promise<Result<void>> {
  return answer(() => abandonChallenge(token));
}

export async function offerCardAction(token: string, input: unknown): Promise<Result<void>> {
  return answer(() => offerCard(token, input));
}

export async function lookUpVerificationAction(token: string): Promise<Result<void>> {
  return answer(() => lookUpVerification(token));
}

export async function abandonVerificationAction(token: string): Promise<Result<void>> {
  return answer(() => abandonVerification(token));
}
