import { inArray } from "drizzle-orm";
import type { Executor } from "@/db/client";
import type { Invoice } from "@/db/schema/invoices";
import { type Payment, payments } from "@/db/schema/payments";
import { isRequest } from "@/lib/movements/payments/link-methods";
import { isPastExpiry } from "@/lib/movements/payments/rules";
import { loadAccount } from "@/lib/parties/debts/load";
import type { Claim } from "@/lib/parties/debts/rules";
import { hasLink } from "@/lib/platform/customer-links/token";
import type { Holder } from "./holder";

/** A payment that has reserved some of what the holder's link reaches. */
interface Attempt {
  payment: Payment;
  claims: Claim[];
  /** It is being withdrawn. */
  leaving: boolean;
}

export interface Owing {
  /** Oldest first. `room` is what no debit or charge is about to pay: a link gives way to the customer. */
  open: (Invoice & { room: number })[];
  outstanding: number;
  room: number;
  links: Attempt[];
  /** The links that can be paid now, and that pay nothing beyond the holder's reach. */
  live: Payment[];
  debits: Attempt[];
}

export function total<Row>(rows: Row[], part: (row: Row) => number): number {
  return rows.reduce((sum, row) => sum + part(row), 0);
}

export const claimed = (claims: Claim[]): number => total(claims, ({ amount }) => amount);

/** It still waits for the customer. Once they have approved it, as with a hold, the money is under way. */
function isLink({ payment }: Attempt): boolean {
  if (payment.status !== "queued" && payment.status !== "pending") return false;
  return hasLink(payment) && (isRequest(payment.method) || (payment.method === "card_direct" && payment.retryable));
}

export async function owingOf(tx: Executor, { customer, invoice }: Holder): Promise<Owing> {
  const account = await loadAccount(tx, customer.id);
  const reached = account.invoices.filter(({ id, status }) => status === "open" && id === (invoice?.id ?? id));
  const pending = account.tenders.filter(({ state }) => state === "pending");
  const ids = pending.map(({ id }) => id);
  const rows = await tx.select().from(payments).where(inArray(payments.id, ids)).orderBy(payments.createdAt);
  const attempts = rows.flatMap((payment) => {
    const claims = account.allocations
      .filter(({ tenderId, invoiceId }) => tenderId === payment.id && reached.some(({ id }) => id === invoiceId))
      .map(({ invoiceId, asked }) => ({ invoiceId, amount: asked }));
    const leaving = pending.some(({ id, withdrawAt }) => id === payment.id && withdrawAt);
    return claimed(claims) > 0 ? { payment, claims, leaving } : [];
  });

  const [links, debits] = [attempts.filter(isLink), attempts.filter((each) => !isLink(each))];
  const taken = debits.flatMap(({ claims }) => claims);
  const open = reached.map((row) => {
    const underWay = claimed(taken.filter(({ invoiceId }) => invoiceId === row.id));
    return { ...row, room: Math.max(0, row.outstanding - underWay) };
  });
  return {
    open,
    outstanding: total(open, ({ outstanding }) => outstanding),
    room: total(open, ({ room }) => room),
    links,
    live: links
      .filter(
        ({ payment, claims, leaving }) => !leaving && !isPastExpiry(payment) && claimed(claims) === payment.amount,
      )
      .map(({ payment }) => payment),
    debits,
  };
}
