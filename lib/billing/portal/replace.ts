import { db } from "@/db/client";
import { AppError } from "@/lib/base/errors";
import { kindOf } from "@/lib/base/ids";
import { log } from "@/lib/base/logging/log";
import type { Letterhead } from "@/lib/base/types/letterhead";
import { backUrl } from "@/lib/billing/account-links/link";
import { replaceMandate } from "@/lib/billing/mandates/replace";
import { canMailCode } from "@/lib/billing/messages/code";
import { replaceSubscription } from "@/lib/billing/subscriptions/replace";
import { replaceCard } from "@/lib/movements/rails/cards/replace";
import { loadLetterhead } from "@/lib/organizations/settings/letterhead";
import { replaceAccount } from "@/lib/parties/linked-accounts/linking/replace";
import type { Context } from "@/lib/platform/access/context";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { type CodeStep, codeStep } from "./code";
import { holderOf } from "./holder";
import { type Means, meansOf } from "./means";

/** By the kind of id: the use case, the permission that it asks for, and the page that its result has. */
const REPLACERS = {
  mandate: [replaceMandate, "mandates.write", "consent"],
  subscription: [replaceSubscription, "subscriptions.write", "subscribe"],
  card: [replaceCard, "cards.charge", "pay/card"],
  account: [replaceAccount, "accounts.manage", "link"],
} as const;

export interface DetailsView {
  merchant: string;
  letterhead: Letterhead;
  /** Enough of the address for its owner to know it. Null where no code can be sent. */
  email: string | null;
  step: CodeStep;
  means: Means[];
}

export async function viewDetails(token: string, browser: string | undefined): Promise<DetailsView> {
  const holder = await holderOf("account", token);
  const { ctx, customer } = holder;
  return {
    merchant: ctx.organizationName,
    letterhead: await loadLetterhead(db(), ctx.organizationId),
    email: (canMailCode(customer) && customer.email?.replace(/(?<=^.).*(?=@)/u, "•••")) || null,
    step: await codeStep(db(), holder, browser),
    means: await meansOf(holder),
  };
}

/** The path at which the customer gives the card or account that is to take this one's place. */
export async function startReplacement(token: string, browser: string, id: unknown): Promise<string> {
  const holder = await holderOf("account", token);
  if ((await codeStep(db(), holder, browser)) !== "confirmed")
    throw new AppError("forbidden", "Your code has expired. Ask for a new one.");
  const refusal = new AppError("conflict", `This cannot be replaced here. Contact ${holder.ctx.organizationName}.`);
  const own = (await meansOf(holder)).find((each) => each.id === id);
  if (!own?.replaceWith) throw refusal;

  const [replace, permission, page] = REPLACERS[kindOf(own.id) as keyof typeof REPLACERS];
  const ctx: Context = { ...holder.ctx, permissions: new Set([permission]) };
  try {
    return `/${page}/${linkTokenOf(await replace(ctx, own.id, backUrl()))}`;
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    // Its words are advice for the merchant.
    log.warn({ subject: own.id, reason: error.message }, "A customer could not replace their payment details");
    throw refusal;
  }
}
