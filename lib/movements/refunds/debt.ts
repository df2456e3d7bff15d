import { eq } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { tenders } from "@/db/schema/invoices";
import type { Payment } from "@/db/schema/payments";
import { invalidField } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import { spare } from "@/lib/parties/debts/rules";
import { findRow } from "@/lib/platform/rows";
import { standsByDefault } from "./rules";

export interface DebtPlan {
  /** How much of the refund comes out of invoices, and not out of the customer's credit. */
  fromInvoices: number;
  debtStands: boolean;
}

interface Order {
  amount: number;
  reason: string;
  debtStands?: boolean | null;
}

/** What a refund does to the invoices that its payment has paid. With `ask`, the sender must have said. */
export async function planDebt(tx: Executor, payment: Payment, order: Order, ask = false): Promise<DebtPlan> {
  const tender = payment.onAccount && (await findRow(tx, tenders, eq(tenders.id, payment.id)));
  if (!tender) return { fromInvoices: 0, debtStands: false };
  const left = tender.amount - tender.held;
  if (order.amount > left)
    throw invalidField(
      "amount",
      `Its credit has gone back by a payout, so only ${formatMoney(left)} is left to refund.`,
    );

  const fromInvoices = Math.max(0, order.amount - spare(tender));
  // A refund of credit forgives nothing, whatever becomes of that credit meanwhile.
  if (fromInvoices === 0) return { fromInvoices, debtStands: true };
  if (ask && order.debtStands === undefined)
    throw invalidField(
      "debtStands",
      `${formatMoney(fromInvoices)} of this has paid an invoice. Say whether that is still owed.`,
    );
  return { fromInvoices, debtStands: order.debtStands ?? standsByDefault(order.reason) };
}
