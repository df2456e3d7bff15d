import { arrived, clients, deposits, payments } from "./books";
import { debits, transactions } from "./consents";

/** Money that Stitch has taken in for a client, or with a negative amount has given back out of that. */
export interface Taking {
  clientId: string;
  amount: number;
  byCard: boolean;
  /** From when it can be settled. Undefined while its funds are on their way. */
  heldSince?: number;
  settlementId?: string;
  settle(settlementId: string): void;
}

/** A client with no float has no intermediary account either, so Stitch never holds its money. */
export function hasIntermediary(clientId: string): boolean {
  return clients.get(clientId)?.float !== null;
}

export function takings(): Taking[] {
  return [
    ...from(payments, (payment) => {
      const { status, funds, card, payer, clientId, since } = payment;
      if (status !== "completed" || funds?.status === "unsettled" || (payer && !hasIntermediary(clientId))) return;
      const heldSince = funds?.status === "pending" ? undefined : (funds?.since ?? since);
      return { amount: arrived(payment), byCard: Boolean(card), heldSince };
    }),
    ...from(deposits, ({ amount, created }) => ({ amount, byCard: false, heldSince: created })),
    ...from(transactions, ({ status, method, originalId, amount, since }) => {
      if (status !== "success" || amount === 0) return;
      if (!originalId) return { amount, byCard: method === "card", heldSince: since };
      // Assumed: a card's refund comes off the next settlement. Capitec Pay's is paid from the float.
      if (method === "card") return { amount: -amount, byCard: false, heldSince: since };
    }),
    ...from(debits, ({ status, amount, collected, created, paidOutAs }) => {
      if (status === "success" && !paidOutAs) return { amount, byCard: false, heldSince: collected ?? created };
    }),
  ];
}

function from<Row extends Pick<Taking, "clientId" | "settlementId">>(
  book: { all(): Row[]; update(row: Row, changes: Partial<Row>): Row },
  worth: (row: Row) => Pick<Taking, "amount" | "byCard" | "heldSince"> | undefined,
): Taking[] {
  return book.all().flatMap((row) => {
    const held = worth(row);
    const settle = (settlementId: string) => void book.update(row, { settlementId } as Partial<Row>);
    return held ? { ...held, clientId: row.clientId, settlementId: row.settlementId, settle } : [];
  });
}
