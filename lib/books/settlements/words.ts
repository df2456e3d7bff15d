import { formatMoney } from "@/lib/base/money/format";
import type { SettlementRow } from "./list";

/** Paid, read to the end, and with a difference that nobody has accounted for. */
export function isBookable(row: SettlementRow): row is SettlementRow & { difference: number } {
  return row.status === "succeeded" && row.dueAt === null && Boolean(row.difference) && row.booked === 0;
}

export function explainDifference(difference: number): { title: string; advice: string } {
  const title = `It is ${formatMoney(Math.abs(difference))} ${difference > 0 ? "more" : "less"} than what it holds`;
  const advice =
    difference > 0
      ? "It may hold payments that Stitch does not list with it. Choose those, or book the difference."
      : "Stitch lists no fees with a settlement. If your invoice from Stitch shows this as one, book it.";
  return { title, advice };
}
