import type { Payment } from "@/db/schema/payments";
import { formatMoney } from "@/lib/base/money/format";
import type { MandateKind, Terms } from "@/lib/base/types/mandates";
import { FIRST, type Period, periodsBetween } from "./periods";

export type Draft = Pick<Payment, "amount" | "period" | "periodKey" | "dueOn" | "scheduled"> &
  Partial<Pick<Payment, "deducted">>;

/** The same collection, for no more than its invoice has outstanding. */
export function lessened<Row extends Draft>(draft: Row, invoice?: { outstanding: number }): Row {
  const amount = Math.min(draft.amount, invoice?.outstanding ?? draft.amount);
  return { ...draft, amount, deducted: instalmentOf(draft) - amount };
}

export function instalmentOf({ amount, deducted = 0 }: Pick<Draft, "amount" | "deducted">): number {
  return amount + deducted;
}

/** The only amount that the terms allow for a period, if there is just one. */
export function fixedAmount(terms: Terms, periodKey: string | null): number | null {
  if (periodKey === FIRST) return terms.first?.amount ?? null;
  return terms.valueType === "fixed" ? terms.amount : null;
}

export interface Agreed {
  kind: MandateKind;
  terms: Terms;
}

/** Whether a period can be debited only in full. A card's fixed amount binds no bank, so it may take what is left. */
export function isIndivisible({ kind, terms }: Agreed, periodKey: string | null): boolean {
  return kind !== "card" && fixedAmount(terms, periodKey) !== null;
}

export function whyNotAmount(mandate: Agreed, draft: Pick<Draft, "amount" | "periodKey" | "deducted">): string | null {
  const { terms } = mandate;
  const { amount, periodKey } = draft;
  const fixed = fixedAmount(terms, periodKey);
  const instalment = isIndivisible(mandate, periodKey) ? amount : instalmentOf(draft);
  if (fixed !== null) return instalment === fixed ? null : `The mandate allows exactly ${formatMoney(fixed)}.`;
  return amount <= terms.maximum ? null : `The mandate allows at most ${formatMoney(terms.maximum)}.`;
}

export function periodOf(terms: Terms, { period, periodKey }: Draft): Period | undefined {
  return period === null ? undefined : periodsBetween(terms, period, period).find(({ key }) => key === periodKey);
}

/** Why the terms do not have a collection's amount or day. */
export function whyNotAgreed(mandate: Agreed, payment: Draft): string | null {
  const wrongAmount = whyNotAmount(mandate, payment);
  if (wrongAmount || payment.periodKey === null || payment.period === null) return wrongAmount;
  const period = periodOf(mandate.terms, payment);
  if (!period) return "The mandate's collection day has changed.";
  return payment.scheduled && instalmentOf(payment) !== period.amount ? "The mandate's amount has changed." : null;
}
