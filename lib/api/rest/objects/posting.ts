import { z } from "zod";
import { kindOf } from "@/lib/base/ids";
import { ACCOUNTS, POSTING_KINDS } from "@/lib/base/types/ledger";
import type { PostingDetails } from "@/lib/books/postings/details";
import { amountObject, instant, objectFields, toAmount, toObject } from "../shapes";

export const postingObject = z
  .object({
    ...objectFields("posting"),
    createdAt: instant.describe("When it is booked, which orders the list. Late news is booked in the past."),
    day: z.iso.date().describe("The day on which it is booked: the first open day, if it happened in a closed month."),
    happenedAt: instant.describe("When the money moved."),
    recordedAt: instant.describe("When Paydesk wrote it."),
    kind: z.enum(POSTING_KINDS),
    debit: z.enum(ACCOUNTS),
    credit: z.enum(ACCOUNTS),
    amount: amountObject.describe("Always positive."),
    sourceId: z.string().describe("The object that caused it."),
    sourceType: z
      .string()
      .describe("`payment`, `refund`, `payout`, `deposit`, `settlement`, `adjustment`, or `line` for a bank line.")
      .meta({ example: "payment" }),
    number: z.int().describe("Counts its source's postings of this kind, from 0."),
    reference: z.string().nullable().describe("Its source's."),
    customerId: z.string().nullable(),
    beneficiaryId: z.string().nullable(),
    connectionId: z.string().nullable().describe("Null if it touches only your own accounts."),
    reversalOf: z
      .string()
      .nullable()
      .describe(
        "On a correction: the posting that it takes back, whose kind and amount it has, on the opposite sides.",
      ),
  })
  .meta({ id: "Posting", description: "An amount that went from one account to another." });

export function presentPosting({ source, ...row }: PostingDetails): z.input<typeof postingObject> {
  const party = (kind: string) => (kindOf(source.partyId ?? "") === kind ? source.partyId : null);
  return toObject(postingObject, {
    ...row,
    happenedAt: row.happenedAt.toISOString(),
    recordedAt: row.recordedAt.toISOString(),
    amount: toAmount(row.amount),
    sourceType: kindOf(row.sourceId) ?? "",
    reference: source.reference,
    customerId: party("customer"),
    beneficiaryId: party("beneficiary"),
    connectionId: row.connectionId || null,
  });
}
