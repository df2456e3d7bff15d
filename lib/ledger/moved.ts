import type { PostingKind } from "@/lib/base/types/ledger";
import type { Tally } from "@/lib/base/types/totals";

/** The kinds that a total is made of, and whether each adds or takes away. */
export type Signs<Kind extends string = PostingKind> = Partial<Record<Kind, 1 | -1>>;

/** The one definition of these three, for every page, report and program. */
export const MOVED = {
  paid: { payment: 1, deposit: 1, eft: 1, payment_reversal: -1, funds_missing: -1, funds_late: 1 },
  refunded: { refund: 1, refund_reversal: -1 },
  paidOut: { payout: 1, payout_reversal: -1 },
} satisfies Record<string, Signs>;

/** What some activity comes to. A payment that was reversed adds nothing to the amount or the count. */
export function netOf<Kind extends string>(signs: Signs<NoInfer<Kind>>, activity: (Tally & { kind: Kind })[]): Tally {
  const net = { count: 0, amount: 0 };
  for (const { kind, count, amount } of activity) {
    const sign = signs[kind] ?? 0;
    net.count += sign * count;
    net.amount += sign * amount;
  }
  return net;
}
