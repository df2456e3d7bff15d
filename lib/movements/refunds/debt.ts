import { eq } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { tenders } from "@/db/schema/invoices";
import type { Payment } from "@/db/schema/payments";
import { invalidField } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import { netCredit, othersOf, requireNetCredit } from "@/lib/parties/debts/credit";
import { spare } from "@/lib/parties/debts/rules";
import { findRow } from "@/lib/platform/rows";
import { standsByDefault } from "./rules";

export interface DebtPlan {
  /** How much of the refund comes out of invoices, and not out of its payment's credit. */
  fromInvoices: number;
  /** How much of that the customer's other credit pays in its place. */
  covered: number;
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
  if (!tender) return { fromInvoices: 0, covered: 0, debtStands: false };
  const left = tender.amount - tender.held;
  if (order.amount > left)
    throw invalidField(
      "amount",
      `Its credit has gone back by a payout, so only ${formatMoney(left)} is left to refund.`,
    );

  const others = await othersOf(tx, tender);
  requireNetCredit(tender, others, order.amount);

  const fromInvoices = Math.max(0, order.amount - spare(tender));
  // Earlier refunds of this payment that are under way have the first claim on the other credit.
  const spoken = Math.max(0, tender.held - (tender.amount - tender.allocated));
  const covered = Math.min(fromInvoices, Math.max(0, netCredit(others) - spoken));
  // A refund that credit meets forgives nothing, whatever becomes of that credit meanwhile.
  if (fromInvoices === covered) return { fromInvoices, covered, debtStands: true };
  if (ask && order.debtStands === undefined)
    throw invalidField(
      "debtStands",
      `${formatMoney(fromInvoices - covered)} of this has paid an invoice. Say whether that is still owed.`,
    );
  return { fromInvoices, covered, debtStands: order.debtStands ?? standsByDefault(order.reason) };
}
