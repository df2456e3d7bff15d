import { z } from "zod";
import { ACCOUNTS } from "@/lib/base/types/ledger";
import { getBalances } from "@/lib/ledger/get";
import { listQuery } from "../lists";
import { operation, type Section } from "../operation";
import { amountObject, toAmount } from "../shapes";

const balance = z
  .object({
    account: z.enum(ACCOUNTS),
    balance: amountObject.describe("A debit balance is positive, and a credit balance negative."),
  })
  .meta({ id: "Balance" });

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
  ],
};
