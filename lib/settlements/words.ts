import { formatMoney } from "@/lib/money/format";
import type { SettlementStatus } from "./types";

export const SETTLEMENT_WORDS: Record<SettlementStatus, { happened: string; meaning: string }> = {
  pending: { happened: "was prepared", meaning: "Stitch has gathered these payments, and has yet to send them." },
  submitted: { happened: "was sent to the bank", meaning: "Stitch has sent it, and waits for the bank to confirm." },
  succeeded: { happened: "was paid", meaning: "The bank has confirmed it. Look for its reference on your statement." },
  failed: {
    happened: "failed",
    meaning: "The money did not reach your bank account. Ask Stitch's support to check the account and send it again.",
  },
};

export function explainSettlement(settlement: { status: SettlementStatus; statusReason: string | null }): string {
  const { meaning } = SETTLEMENT_WORDS[settlement.status];
  return settlement.statusReason ? `${meaning} Stitch said: “${settlement.statusReason}”` : meaning;
}

export function explainDifference(difference: number): { title: string; advice: string } {
  const title = `It is ${formatMoney(Math.abs(difference))} ${difference > 0 ? "more" : "less"} than its payments and direct deposits`;
  const cause =
    difference > 0
      ? "It may hold payments that Stitch does not list with it, such as card charges."
      : "Stitch lists no fees or other deductions with a settlement.";
  return { title, advice: `${cause} Ask Stitch's support to account for the difference.` };
}
