import { z } from "zod";
import { ACCOUNTS, POSTING_KINDS } from "@/lib/base/types/ledger";
import { listPostings } from "@/lib/books/postings/list";
import { getBalances } from "@/lib/ledger/get";
import { getCustomerTotals } from "@/lib/parties/customers/totals";
import { listQuery, pageOf, toPage } from "../lists";
import { postingObject, presentPosting } from "../objects/posting";
import { operation, type Section } from "../operation";
import { amountObject, idInput, textInput, toAmount } from "../shapes";

const balance = z
  .object({
    account: z.enum(ACCOUNTS),
    balance: amountObject.describe("A debit balance is positive, and a credit balance negative."),
  })
  .meta({ id: "Balance" });

const customerTotals = z
  .object({
    paid: amountObject.describe("Their payments, less those that were reversed or whose funds never arrived."),
    paymentCount: z.int().describe("How many payments that is."),
    refunded: amountObject.describe("Their refunds, less those that the bank sent back."),
  })
  .meta({ id: "CustomerTotals" });

export const ledgerApi: Section = {
  name: "Ledger",
  description: "Double-entry books of the money that has moved. They are only ever added to.",
  operations: [
    operation({
      name: "listBalances",
      method: "GET",
      path: "/ledger/balances",
      summary: "Get every account's balance",
      scope: "ledger:read",
      query: z.strictObject({
        at: listQuery.shape.to.describe(
          "The day at whose end to take them, in the organization's time zone. Left out, now.",
        ),
      }),
      answer: z.object({ data: z.array(balance).describe("One for each account. They add up to zero.") }),
      async run(ctx, { query }) {
        const balances = await getBalances(ctx, query);
        return { data: ACCOUNTS.map((account) => ({ account, balance: toAmount(balances[account]) })) };
      },
    }),
    operation({
      name: "listPostings",
      method: "GET",
      path: "/ledger/postings",
      summary: "List postings",
      description: "`from` and `to` are the days on which they are booked.",
      scope: "ledger:read",
      query: listQuery.extend({
        q: textInput(200).optional().describe("A posting's id, or its source's."),
        account: z.enum(ACCOUNTS).optional().describe("Only those with this account on either side."),
        kind: z.enum(POSTING_KINDS).optional(),
        sourceId: z
          .string()
          .regex(/^[a-z]{3}_[0-9a-z]{20}$/, "Give an id.")
          .meta({ example: "pay_0123456789abcdefghjk" })
          .optional()
          .describe("Only those of this payment, refund, payout or other source."),
        connectionId: idInput("con").optional(),
      }),
      answer: pageOf(postingObject),
      async run(ctx, { query: { sourceId: source, connectionId: connection, ...query } }) {
        return toPage(await listPostings(ctx, { ...query, source, connection }), presentPosting);
      },
    }),
    operation({
      name: "getCustomerTotals",
      method: "GET",
      path: "/customers/{id}/totals",
      summary: "Get a customer's totals",
      scope: "ledger:read",
      answer: customerTotals,
      async run(ctx, { id }) {
        const { paid, payments, refunded } = await getCustomerTotals(ctx, id);
        return { paid: toAmount(paid), paymentCount: payments, refunded: toAmount(refunded) };
      },
    }),
  ],
};
