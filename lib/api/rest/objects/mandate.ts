import { z } from "zod";
import type { Frequency } from "@/lib/base/types/mandates";
import { termsChangeOf } from "@/lib/billing/mandates/accept";
import { consentUrl } from "@/lib/billing/mandates/get";
import { type Difference, TERM_LABELS } from "@/lib/billing/mandates/granted";
import type { ListedMandate, MandateRow } from "@/lib/billing/mandates/list";
import { LISTED_KINDS, LISTED_STATUSES } from "@/lib/billing/mandates/list";
import { describeTerms } from "@/lib/billing/mandates/sentence";
import { FREQUENCY_LABELS } from "@/lib/billing/mandates/words";
import type { DebitOrderRow } from "@/lib/billing/softycomp/orders/get";
import { describeDebit, knownFrequency } from "@/lib/billing/softycomp/words";
import { amountObject, instant, objectFields, toAmount, toObject } from "../shapes";
import { amountOrNull, timeOrNull } from "./recurring";
import { shopObject } from "./shop";

export const ADJUSTMENT_FREQUENCIES = ["quarterly", "biannually", "annually", "repo"] as const;

const schedule = z.object({
  frequency: z
    .enum([...(Object.keys(FREQUENCY_LABELS) as Frequency[]), "other"])
    .describe("`other` is a Softy Comp frequency that Paydesk has no name for."),
  day: z
    .int()
    .nullable()
    .describe("DebiCheck's collection day, or Softy Comp's day of the month. Null where `start` sets the day."),
  start: z.iso.date().nullable(),
  end: z.iso.date().nullable().describe("Softy Comp only."),
});

export const mandateObject = z
  .object({
    ...objectFields("mandate"),
    kind: z.enum(LISTED_KINDS),
    status: z
      .enum(LISTED_STATUSES)
      .describe(
        "`queued`: the provider does not have it yet. `pending`: it waits for the customer. `processing`: it waits for the bank. `active`: it can be collected. Softy Comp only: `other` is a status that Paydesk has no name for, and `unlisted` one that Softy Comp no longer shows.",
      ),
    statusReason: z.string().nullable().describe("The provider's code for why it has this status."),
    statusDetail: z.string().nullable().describe("The provider's own words, where it gave any."),
    url: z
      .string()
      .nullable()
      .describe("The page at which the customer agrees. A `softycomp` mandate has one only while it is `pending`."),
    customerId: z.string(),
    connectionId: z.string(),
    replacesId: z
      .string()
      .nullable()
      .describe(
        "The mandate that is revoked once this one is granted, as when a customer changes their card or account.",
      ),
    reference: z.string(),
    summary: z
      .string()
      .describe("The terms as a sentence.")
      .meta({ example: "R 499.00 on the last day of each month, up to R 748.50." }),
    description: z.string().nullable(),
    amountType: z.enum(["fixed", "variable", "usage"]),
    amount: amountObject.nullable().describe("What a scheduled collection takes. Null where you give each amount."),
    maximum: amountObject.describe("The most that one collection may take."),
    schedule: schedule.nullable().describe("Null for a card that is charged only on request."),
    firstCollection: z.object({ amount: amountObject, date: z.iso.date() }).nullable(),
    adjustment: z
      .object({
        frequency: z.enum(ADJUSTMENT_FREQUENCIES),
        amount: amountObject.nullable(),
        rate: z.string().nullable().describe("A percentage."),
      })
      .nullable(),
    tracking: z.boolean().describe("Whether the bank may watch the account for funds."),
    termsChange: z
      .object({
        version: z.string().describe("Give this to accept the terms."),
        differences: z.array(
          z.object({
            term: z.enum(Object.keys(TERM_LABELS) as Difference["term"][]),
            asked: z.string().describe("In words.").meta({ example: "Day 25" }),
            granted: z.string().describe("In words.").meta({ example: "Day 1" }),
          }),
        ),
      })
      .nullable()
      .describe(
        "Set while the granted terms, which the other fields show, differ from those asked for. Nothing is collected until you accept them.",
      ),
    automatic: z
      .boolean()
      .describe("Whether it is collected on its schedule with no call from you, once it is `active`."),
    payer: z.object({
      bank: z.string().nullable().describe("Stitch's id for the bank."),
      last4: z.string().nullable().describe("The end of the account or card number."),
    }),
    providerId: z.string().nullable(),
    activeAt: instant.nullable().describe("When it first became `active`. Null for `softycomp`."),
    endRequestedAt: instant
      .nullable()
      .describe(
        "When the provider was asked to end it. Nothing is collected from then on. Null for `softycomp`: watch its `status`.",
      ),
    ...shopObject,
  })
  .meta({ id: "Mandate" });

export type MandateObject = z.input<typeof mandateObject>;

export function presentMandate(row: ListedMandate): MandateObject {
  const own = row.kind === "softycomp" ? ofDebitOrder(row) : ofConsent(row);
  return toObject(mandateObject, { ...row, ...own, metadata: row.metadata ?? {} });
}

type OfKind = Omit<MandateObject, "object" | keyof ListedMandate>;

function ofConsent(row: MandateRow): OfKind {
  const { valueType, amount, maximum, schedule, first, adjustment, tracking, description } = row.terms;
  return {
    statusReason: row.statusReason,
    statusDetail: row.statusDetail,
    url: consentUrl(row),
    returnUrl: row.returnUrl,
    replacesId: row.replacesId,
    summary: describeTerms(row.terms),
    description,
    amountType: valueType,
    amount: amountOrNull(amount),
    maximum: toAmount(maximum),
    schedule: schedule && { frequency: schedule.frequency, day: schedule.day, start: schedule.start, end: null },
    firstCollection: first && { amount: toAmount(first.amount), date: first.day },
    adjustment: adjustment && {
      frequency: adjustment.frequency,
      amount: amountOrNull(adjustment.amount),
      rate: adjustment.rate,
    },
    tracking,
    termsChange: termsChangeOf(row),
    automatic: row.automatic && schedule !== null && amount !== null,
    payer: { bank: row.payerBank, last4: row.payerLast4 },
    activeAt: timeOrNull(row.activeAt),
    endRequestedAt: timeOrNull(row.revokingAt),
  };
}

function ofDebitOrder({ terms, status, refusal, signingUrl, last4 }: DebitOrderRow): OfKind {
  return {
    statusReason: null,
    statusDetail: refusal,
    url: status === "pending" ? signingUrl : null,
    returnUrl: null,
    replacesId: null,
    summary: describeDebit(terms),
    description: null,
    amountType: "fixed",
    amount: toAmount(terms.amount),
    maximum: toAmount(terms.amount),
    schedule: {
      frequency: knownFrequency(terms) ?? "other",
      day: terms.debitDay,
      start: terms.start ?? terms.days[0] ?? null,
      end: terms.expiry,
    },
    firstCollection: null,
    adjustment: null,
    tracking: false,
    termsChange: null,
    automatic: true,
    payer: { bank: null, last4 },
    activeAt: null,
    endRequestedAt: null,
  };
}
