import { now } from "../../clock";
import type { Client } from "../books";
import { type Transaction, transactions } from "../consents";
import { announceTransaction } from "../mandates/announce";
import { endTransaction } from "../mandates/transactions";
import { badInput, type MoneyInput, Refusal, requireAmount } from "../refusal";

function ownPending(client: Client, id: string): Transaction {
  lapseHolds();
  const transaction = transactions.get(id);
  if (
    transaction?.clientId !== client.id ||
    transaction.method !== "card" ||
    transaction.originalId ||
    transaction.subscriptionId
  )
    throw new Refusal("NOT_FOUND", "No such card transaction.");
  if (transaction.status !== "pending") throw badInput(`The transaction has ended in ${transaction.status}.`);
  return transaction;
}

export function captureTransaction(client: Client, input: { transactionId: string; amount: MoneyInput }): Transaction {
  const transaction = ownPending(client, input.transactionId);
  const amount = requireAmount(input.amount);
  if (!transaction.hold?.placed) throw badInput("Only a preauthorized transaction can be captured.");
  if (amount > transaction.hold.amount) throw badInput("A capture may not be for more than was held.");
  return endTransaction(transactions.update(transaction, { amount }));
}

export function cancelTransaction(client: Client, id: string): Transaction {
  return release(ownPending(client, id));
}

function release(transaction: Transaction): Transaction {
  announceTransaction(
    transactions.update(transaction, {
      status: "cancelled",
      statusReason: undefined,
      outcome: undefined,
      since: now(),
    }),
  );
  return transaction;
}

export function lapseHolds(): void {
  for (const transaction of transactions.all()) {
    const { status, hold } = transaction;
    if (status === "pending" && hold?.placed && hold.lapsesAt <= now()) release(transaction);
  }
}
