import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import type { Payment } from "@/db/schema/payments";
import type { Payout } from "@/db/schema/payouts";
import { type Refund, refunds } from "@/db/schema/refunds";
import { describeAccount } from "@/lib/base/banks";
import { AppError } from "@/lib/base/errors";
import { kindOf } from "@/lib/base/ids";
import { formatMoney } from "@/lib/base/money/format";
import type { Status } from "@/lib/base/types/movements";
import { paymentRail } from "@/lib/engine/registry/rails";
import { getPayment } from "@/lib/movements/payments/get";
import { payerAccount } from "@/lib/movements/payments/rules";
import { getPayout } from "@/lib/movements/payouts/get";
import { loadSale } from "@/lib/movements/rails/terminals/load";
import { tipIncluded } from "@/lib/movements/rails/terminals/rules";
import { getRefund } from "@/lib/movements/refunds/get";
import type { Context } from "@/lib/platform/access/context";
import { hasReceipt } from "./offer";

export interface Receipt {
  id: string;
  title: string;
  /** What the amount is: "Amount paid". */
  caption: string;
  amount: number;
  currency: string;
  reversed: boolean;
  /** When it succeeded, or was reversed. */
  at: Date;
  facts: Record<string, string | null | undefined>;
  /** A payment's refunds that succeeded or are under way, oldest first. */
  refunds: Pick<Refund, "id" | "amount" | "status" | "statusAt">[];
  refunded: number;
}

type Particulars = Pick<Receipt, "title" | "caption" | "facts"> & Partial<Receipt>;

const NOT_REFUNDED: Status[] = ["failed", "cancelled", "expired", "reversed"];

/** A payment's receipt, or the proof of payment of a refund or payout. */
export function getReceipt(ctx: Context, id: string): Promise<Receipt> {
  const kind = kindOf(id);
  return (kind === "payout" ? ofPayout : kind === "refund" ? ofRefund : ofPayment)(ctx, id);
}

async function ofPayment(ctx: Context, id: string): Promise<Receipt> {
  const { payment, customer } = await getPayment(ctx, id);
  const rows = await db()
    .select({ id: refunds.id, amount: refunds.amount, status: refunds.status, statusAt: refunds.statusAt })
    .from(refunds)
    // Nothing has been promised to the customer while a refund waits for approval.
    .where(and(eq(refunds.paymentId, id), sql`${refunds.status} not in ('awaiting_approval', 'rejected')`))
    .orderBy(refunds.createdAt, refunds.id);
  const tip = payment.method === "terminal" ? tipIncluded(payment, (await loadSale(db(), ctx, id)).sale) : 0;
  return receiptOf(payment, {
    title: "Receipt",
    caption: "Amount paid",
    refunds: rows.filter(({ status }) => !NOT_REFUNDED.includes(status)),
    refunded: payment.refunded,
    facts: {
      "Paid by": customer?.name,
      "Paid to": ctx.organizationName,
      For: payment.description,
      "Amount asked": payment.askedAmount === null ? null : formatMoney(payment.askedAmount, payment.currency),
      "Tip included": tip > 0 ? formatMoney(tip, payment.currency) : null,
      Method: paymentRail(payment.method).label,
      "Paid from": payerAccount(payment),
      Card: payment.cardName,
    },
  });
}

async function ofRefund(ctx: Context, id: string): Promise<Receipt> {
  const { refund, payment, customer } = await getRefund(ctx, id);
  return receiptOf(refund, {
    title: "Proof of payment",
    caption: "Amount refunded",
    facts: {
      "Paid by": ctx.organizationName,
      "Paid to": customer?.name,
      Account: payerAccount(payment),
      Card: payment.cardName,
      "Refund of": `${payment.reference} (${formatMoney(payment.amount, payment.currency)})`,
    },
  });
}

async function ofPayout(ctx: Context, id: string): Promise<Receipt> {
  const { payout } = await getPayout(ctx, id);
  return receiptOf(payout, {
    title: "Proof of payment",
    caption: "Amount paid",
    facts: { "Paid by": ctx.organizationName, "Paid to": payout.name, Account: describeAccount(payout) },
  });
}

function receiptOf(row: Payment | Refund | Payout, particulars: Particulars): Receipt {
  if (!hasReceipt(row)) throw new AppError("not_found", "Only money that has been paid has a receipt.");
  return {
    id: row.id,
    amount: row.amount,
    currency: row.currency,
    reversed: row.status === "reversed",
    at: row.statusAt,
    refunds: [],
    refunded: 0,
    ...particulars,
    facts: { ...particulars.facts, Reference: row.reference, ID: row.id, "Provider's ID": row.providerId },
  };
}
