import { toFixed } from "../money";
import { payments, transfers } from "../stitch/books";

export interface MovementLine {
  kind: "payment" | "refund" | "payout";
  id: string;
  clientId: string;
  /** A payment has no nonce; this is its external reference. */
  nonce: string | null;
  reference: string;
  quantity: string;
  /** In Stitch's words: `completed`, `error` and so on. */
  status: string;
}

/** Every movement of money that the sandbox has accepted, oldest first. A link that nobody paid is none. */
export function movements(): MovementLine[] {
  return [...payments.all().filter((payment) => payment.status === "completed"), ...transfers.all()]
    .toSorted((a, b) => a.created - b.created)
    .map((row) => ({
      kind: "kind" in row ? ({ refund: "refund", disbursement: "payout" } as const)[row.kind] : "payment",
      id: row.id,
      clientId: row.clientId,
      nonce: "kind" in row ? row.nonce : (row.externalReference ?? null),
      reference: row.reference,
      quantity: toFixed(row.amount),
      status: row.status,
    }));
}
