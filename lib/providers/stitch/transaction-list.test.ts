import { expect, test } from "vitest";
import { clientFor } from "@/lib/connections/load";
import { intercept, refusal } from "@/test/intercept";
import { newMerchant } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { listTransactions } from "./transaction-list";

withStack({ worker: false });

const SINCE = new Date("2026-03-01");
const [NEW, OLD] = ["2026-03-02T00:00:00Z", "2026-02-28T00:00:00Z"];

function answer(dates) {
  const amount = { quantity: "5", currency: "ZAR" };
  const edges = dates.map((date, index) => ({
    node: { __typename: "CardTransaction", id: `t${index}`, amount, state: { __typename: "TransactionSuccess", date } },
  }));
  return { data: { client: { transactions: { edges } } } };
}

const list = async () =>
  listTransactions(clientFor((await newMerchant({ webhooks: false })).connection), "transaction_initiate", SINCE);

test.each([
  ["is short", [NEW], true],
  ["reaches back far enough", [...Array(30).fill(NEW), OLD], true],
  ["is long and stops short", Array(30).fill(NEW), false],
])("a list that %s", async (_, dates, whole) => {
  intercept("ListTransactionsWithSubscriptions", () => answer(dates));
  const found = await list();
  expect([found.whole, found.items.length]).toEqual([whole, dates.filter((date) => date === NEW).length]);
});

test("cards are listed even where Stitch has no type for a subscription's transaction", async () => {
  intercept("ListTransactionsWithSubscriptions", () => refusal("GRAPHQL_VALIDATION_FAILED"));
  intercept("ListTransactions", () => answer([NEW]));
  expect((await list()).items).toMatchObject([{ amount: 500, method: "card", subscriptionId: null }]);
});
