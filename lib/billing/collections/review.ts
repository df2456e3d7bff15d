import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import { type Mandate, mandates } from "@/db/schema/mandates";
import type { Payment } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { AppError, invalidField } from "@/lib/base/errors";
import { amount, idempotencyKey, line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import type { Guarded } from "@/lib/base/types/alike";
import type { MandateKind } from "@/lib/base/types/mandates";
import { type Draft, fixedAmount, lessened, whyNotAmount } from "@/lib/billing/mandates/agreed";
import { MANDATES } from "@/lib/billing/mandates/kind";
import { lockAttempts } from "@/lib/billing/mandates/load";
import { pollAgreement } from "@/lib/engine/agreements/poll";
import { paymentsLike } from "@/lib/movements/payments/alike";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { requireOffered } from "@/lib/parties/stitch/offers";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { findAlike } from "@/lib/platform/idempotency/guard";
import { refuseUsedKey } from "@/lib/platform/idempotency/once";
import { caught } from "@/lib/providers/errors";
import { type Debt, planDebt } from "./debt";
import { allowedNow } from "./open-periods";
import { holdsPeriod, isInDoubt, whyClosed } from "./rules";

export const collectionInput = z.object({
  idempotencyKey,
  mandateId: line("a mandate's id", 40),
  amount,
  /** A period's key. It is named, so that what was reviewed is what is collected, even across midnight. */
  period: optional(line("a period", 10)),
  /** What it pays. A period that has an invoice, or a set amount, pays only its own. */
  invoiceId: optional(line("an invoice's id", 40)),
  description: optional(line("a description", 200)),
  /** The period's attempt that is in doubt, once Stitch has confirmed that it did not collect it. */
  notCollected: optional(line("a collection's id", 40)),
});

interface CollectionPlan extends Debt {
  mandate: Mandate;
  draft: Draft & { dueOn: string };
  earlier: Payment[];
}

/** A program may collect the moment it hears of a grant, before the poll that reads the terms. */
export async function readTermsIfUnread(ctx: Context, mandateId: string): Promise<void> {
  const { details } = await findOwned(db(), mandates, ctx, mandateId, "mandate");
  if (details.termsRead === false) await caught(pollAgreement(MANDATES, mandateId));
}

/** The collection that this input means, or the reason why there is none. It locks the mandate, the period and the customer. */
export async function planCollection(
  tx: Transaction,
  ctx: Context,
  input: z.output<typeof collectionInput>,
): Promise<CollectionPlan> {
  const mandate = await findOwned(tx, mandates, ctx, input.mandateId, "mandate", "no key update");
  const closed = whyClosed(mandate);
  if (closed) throw new AppError("conflict", `${closed} Nothing can be collected.`);
  if (mandate.kind !== "debicheck")
    requireOffered(await chooseConnection(tx, ctx, mandate.connectionId, "transaction_initiate"), "collections");

  // Whoever names a period counts on it being collected only once, so it cannot be passed over.
  if (input.period && !mandate.terms.schedule)
    throw invalidField("period", "This mandate has no schedule, so it has no periods. Leave this out.");
  const chosen = input.invoiceId ? await findOwned(tx, invoices, ctx, input.invoiceId, "invoice") : undefined;
  const named = input.period ?? (chosen?.mandateId === mandate.id ? chosen.periodKey : undefined);
  const period = mandate.terms.schedule && allowedNow(ctx, mandate).find(({ key }) => key === named);
  if (period === undefined) throw invalidField("period", "Choose one of the periods that the mandate has open today.");
  const earlier = period ? await lockAttempts(tx, mandate.id, period.key) : [];
  const holder = earlier.find(holdsPeriod);
  if (holder) {
    const state = holder.status === "succeeded" ? "has been collected" : "is being collected";
    throw new AppError(
      "conflict",
      `That period ${state} already, as ${holder.id}. The mandate allows one collection for it.`,
    );
  }
  const doubted = earlier.findLast(isInDoubt);
  if (doubted && doubted.id !== input.notCollected) {
    const doubt = `An earlier collection for that period, ${doubted.id}, may have reached Stitch and could still be paid.`;
    throw new AppError("conflict", `${doubt} Collect again only once Stitch has confirmed that it will not be.`, {
      notCollected: "Ask Stitch's support first. Without their word, the customer may pay twice.",
    });
  }

  const draft = {
    amount: input.amount,
    period: period?.day ?? null,
    periodKey: period?.key ?? null,
    dueOn: period?.dueOn ?? dayOf(now(), ctx.timeZone),
    scheduled: false,
  };
  const refuseAmount = (deducted: number) => {
    const why = whyNotAmount(mandate, { ...draft, deducted });
    if (why) throw invalidField("amount", why);
  };
  const deducted = Math.max(0, (fixedAmount(mandate.terms, draft.periodKey) ?? 0) - draft.amount);
  refuseAmount(deducted);
  const debt = await planDebt(tx, mandate, { period, amount: input.amount, earlier, chosen });
  // Less than a fixed amount must be all that is left of its invoice.
  if (debt.invoice?.outstanding !== draft.amount) refuseAmount(0);
  const outstanding = draft.amount - debt.credit;
  return { ...debt, mandate, draft: lessened({ ...draft, deducted }, { outstanding }), earlier };
}

export interface CollectionReview extends Guarded {
  kind: MandateKind;
  reference: string;
  amount: number;
  period: string | null;
  dueOn: string;
  /** It takes the place of a retry that Paydesk had planned. */
  replacesRetry: boolean;
  /** The reference of the invoice that it pays, if that exists. */
  invoice: string | null;
  /** That of the period's invoice, if it is voided for one of this amount. */
  replacesInvoice: string | null;
  /** What the customer's credit pays of the amount that was asked for. */
  credit: number;
}

/** Checks a collection as creating it would, and says what it would do. Changes nothing. */
export async function reviewCollection(ctx: Context, raw: unknown): Promise<CollectionReview> {
  authorize(ctx, "collections.write");
  const input = parseInput(collectionInput, raw);
  await refuseUsedKey(ctx, input);
  await readTermsIfUnread(ctx, input.mandateId);
  const { mandate, draft, earlier, invoice, replaced, credit } = await db().transaction((tx) =>
    planCollection(tx, ctx, input),
  );
  return {
    alike: await findAlike(ctx, paymentsLike(ctx, { customerId: mandate.customerId, amount: draft.amount })),
    kind: mandate.kind,
    reference: mandate.reference,
    amount: draft.amount,
    period: draft.period,
    dueOn: draft.dueOn,
    replacesRetry: earlier.some(({ retryAt }) => retryAt !== null),
    invoice: invoice?.reference ?? null,
    replacesInvoice: replaced?.reference ?? null,
    credit,
  };
}
