import type { Adjustment } from "@/db/schema/adjustments";
import type { FloatReading } from "@/db/schema/float-readings";
import { formatMoney } from "@/lib/base/money/format";

/** What a person can book, and whether it adds to the account. */
export const BOOKINGS = {
  top_up: { label: "Top-up from your bank", kind: "top_up", sign: 1 },
  withdrawal: { label: "Withdrawal to your bank", kind: "top_up", sign: -1 },
  fee: { label: "Fee", kind: "fee", sign: -1 },
  fee_refund: { label: "Fee refunded", kind: "fee", sign: 1 },
  opening: { label: "Opening balance", kind: "opening", sign: 1 },
  opening_overdrawn: { label: "Opening balance below zero", kind: "opening", sign: -1 },
} as const;

export type Booking = keyof typeof BOOKINGS;

export function nameAdjustment({ kind, amount }: Pick<Adjustment, "kind" | "amount">): string {
  return Object.values(BOOKINGS).find((each) => each.kind === kind && each.sign === Math.sign(amount))?.label ?? "";
}

/** What the provider holds beyond the ledger. With money on the move, it is only the part that late news cannot explain. */
export function unexplainedBy(reading: Pick<FloatReading, "balance" | "inTransit" | "doubt">, ledger: number): number {
  const difference = reading.balance + reading.inTransit - ledger;
  return difference - Math.max(-reading.doubt, Math.min(reading.doubt, difference));
}

/** `at least R5.00 less` */
export function describeDifference({ unexplained, doubt }: { unexplained: number; doubt: number }): string {
  return `${doubt > 0 ? "at least " : ""}${formatMoney(Math.abs(unexplained))} ${unexplained > 0 ? "more" : "less"}`;
}
