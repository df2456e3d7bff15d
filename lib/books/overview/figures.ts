import type { PostingKind } from "@/lib/base/types/ledger";
import type { Span, Tally } from "@/lib/base/types/totals";
import { MOVED, netOf, type Signs } from "@/lib/ledger/moved";
import { RULES } from "@/lib/ledger/rules";

/** A `failure` is a payment that failed or expired. It moved nothing, so it is not in the ledger. */
export type RowKind = PostingKind | "failure";

export type KindTally = Tally & { kind: RowKind };

export function rowLabel({ kind, correction }: { kind: RowKind; correction: boolean }): string {
  if (kind === "failure") return "Not paid";
  return correction ? `Correction: ${RULES[kind].label.toLowerCase()}` : RULES[kind].label;
}

interface Figure {
  label: string;
  meaning: string;
  signs: Signs<RowKind>;
}

const DEFINITIONS = {
  gross: {
    label: "Gross volume",
    meaning: "Payments, direct deposits and customers' EFTs, on the day that each succeeded.",
    signs: { payment: 1, deposit: 1, eft: 1 },
  },
  net: {
    label: "Net volume",
    meaning: "Gross volume less refunds, reversals and funds that never arrived, each on its own day. Before fees.",
    signs: { ...MOVED.paid, refund: -1, refund_reversal: 1 },
  },
  payment: {
    label: "Received",
    meaning:
      "Payments, direct deposits and customers' EFTs, less reversals and funds that never arrived, each on its own day.",
    signs: MOVED.paid,
  },
  refund: {
    label: "Refunded",
    meaning: "Refunds less those that the bank sent back, each on its own day.",
    signs: MOVED.refunded,
  },
  payout: {
    label: "Paid out",
    meaning: "Payouts less those that the bank sent back, each on its own day.",
    signs: MOVED.paidOut,
  },
  attempts: {
    label: "Success rate",
    meaning:
      "Payments that succeeded, out of those that succeeded, failed or expired in the period. Each retry counts. Open and cancelled payments do not.",
    signs: { payment: 1, failure: 1 },
  },
  failures: {
    label: "Payments not made",
    meaning: "Payments that failed or expired, on the day that each did.",
    signs: { failure: 1 },
  },
} satisfies Record<string, Figure>;

export type FigureName = keyof typeof DEFINITIONS;

/** The one definition of each figure, for the overview and for the rows behind it. */
export const FIGURES: Record<FigureName, Figure> = DEFINITIONS;

export function tally(figure: FigureName, totals: KindTally[]): Tally {
  return netOf(FIGURES[figure].signs, totals);
}

export interface Rate {
  succeeded: number;
  ended: number;
}

export function rateOf(totals: KindTally[]): Rate {
  return { succeeded: netOf({ payment: 1 }, totals).count, ended: tally("attempts", totals).count };
}

/** `97.5%`. It is 100% only if nothing failed, and 0% only if nothing succeeded. */
export function formatRate({ succeeded, ended }: Rate): string {
  if (ended === 0) return "—";
  const tenths = Math.round((succeeded / ended) * 1000);
  return `${Math.min(Math.max(tenths, succeeded > 0 ? 1 : 0), succeeded < ended ? 999 : 1000) / 10}%`;
}

const ROWS_PATH = "/overview/rows";

export function rowsAddress(figure: FigureName, { from, to }: Span, only: Record<string, string> = {}): string {
  return `${ROWS_PATH}?${new URLSearchParams({ figure, from, to, ...only })}`;
}
