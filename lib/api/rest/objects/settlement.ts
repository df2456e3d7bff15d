import { z } from "zod";
import { SETTLEMENT_STATUSES } from "@/lib/base/types/settlements";
import type { SettlementRow } from "@/lib/books/settlements/list";
import { amountObject, instant, objectFields, toAmount, toObject } from "../shapes";

export const settlementObject = z
  .object({
    ...objectFields("settlement"),
    status: z
      .enum(SETTLEMENT_STATUSES)
      .describe(
        "`pending`: gathered but not sent. `submitted`: sent to the bank. `succeeded`: the bank has confirmed it.",
      ),
    statusAt: instant,
    failureReason: z.string().nullable().describe("Stitch's reason, if it failed."),
    amount: amountObject,
    reference: z.string().describe("What your bank statement shows."),
    bank: z.string().nullable().describe("Stitch's id for the bank that it was paid into."),
    last4: z.string().nullable().describe("The end of that account's number."),
    paymentCount: z.int().describe("How many of its payments Paydesk holds."),
    difference: amountObject
      .nullable()
      .describe(
        "Its amount, less its payments and direct deposits, plus the refunds that came off it: zero when it adds up. Null until they have been read, and if it failed.",
      ),
    connectionId: z.string(),
    providerId: z.string(),
  })
  .meta({ id: "Settlement" });

export function presentSettlement(row: SettlementRow): z.input<typeof settlementObject> {
  const { status, currency, difference } = row;
  return toObject(settlementObject, {
    ...row,
    statusAt: row.statusAt.toISOString(),
    failureReason: status === "failed" ? row.statusReason : null,
    amount: toAmount(row.amount, currency),
    difference: difference === null ? null : toAmount(difference, currency),
  });
}
