import { type Client, clients, settlements } from "../stitch/books";
import { debits } from "../stitch/consents";
import { takings } from "../stitch/takings";
import { sales } from "../terminals/books";
import { gatewayCharges } from "../vault/books";

/** In cents. */
export interface Balances {
  clientId: string;
  float: number | null;
  /** Taken from customers, and neither given back, kept as a fee nor paid to the client's bank. */
  clearing: number;
  /** The part of `clearing` that no settlement will pay: terminals' and the gateway's takings. */
  elsewhere: number;
  /** Kept back from the settlements that have been paid. */
  fees: number;
}

export function balancesOf({ id: clientId, float }: Client): Balances {
  const sum = <Row extends { clientId: string }>(rows: Row[], worth: (row: Row) => number) =>
    rows.reduce((total, row) => (row.clientId === clientId ? total + worth(row) : total), 0);
  const paid = settlements.all().filter(({ status }) => status === "completed");
  const approved = sales.all().filter(({ status }) => status === "approved_confirmed");

  const fees = sum(paid, ({ fee = 0 }) => fee);
  const elsewhere =
    sum(approved, ({ type, amount }) => (type === "refund" ? -amount : amount)) +
    sum(gatewayCharges.all(), ({ amount }) => amount);
  // A debit that comes back after it was paid out is owed by the client.
  const owedBack = sum(debits.all(), ({ status, paidOutAs, amount }) =>
    paidOutAs && status !== "success" ? amount : 0,
  );
  const held = sum(takings(), ({ amount }) => amount) - sum(paid, ({ amount }) => amount) - fees - owedBack;
  return { clientId, float, clearing: held + elsewhere, elsewhere, fees };
}

export function balances(): Balances[] {
  return clients.all().map(balancesOf);
}
