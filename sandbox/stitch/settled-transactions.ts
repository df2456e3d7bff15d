import type { Settlement } from "./books";
import { transactions } from "./consents";
import { transactionNode } from "./mandates/transaction-views";
import { connection, type ListArguments } from "./paging";
import { requestTransactions } from "./request-transactions";
import { settlementNode, type View } from "./views";

/** Assumed: its transactions include the card refunds that came off it, and need no scope but its own. */
export function wholeSettlementNode(settlement: Settlement): View {
  const held = () =>
    [...transactions.all(), ...requestTransactions()].filter((row) => row.settlementId === settlement.id);
  return {
    ...settlementNode(settlement),
    transactions: (args: ListArguments) => connection(held().map(transactionNode), args),
  };
}
