import { and, eq, gt, notInArray } from "drizzle-orm";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { allocations, invoices } from "@/db/schema/invoices";
import { type Payment, payments } from "@/db/schema/payments";
import { refunds } from "@/db/schema/refunds";
import { found } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import type { Status } from "@/lib/base/types/movements";
import { paymentRail } from "@/lib/engine/registry/rails";
import { payerAccount } from "@/lib/movements/payments/rules";
import { loadSale } from "@/lib/movements/rails/terminals/load";
import { tipIncluded } from "@/lib/movements/rails/terminals/rules";
import { paymentEnds, requireOpen } from "@/lib/platform/customer-links/lifetime";
import { byToken } from "@/lib/platform/customer-links/token";
import { findRow } from "@/lib/platform/rows";
import { draftReceipt, type Receipt } from "./draft";

/** Nothing has been promised to the customer while a refund waits for approval. */
const NOT_REFUNDED: Status[] = ["awaiting_approval", "rejected", "failed", "cancelled", "expired", "reversed"];

/** The receipt behind a payment's own link. Knowing its token is the only permission there is. */
export async function viewLinkReceipt(token: string): Promise<Receipt> {
  const payment = found(await db().select().from(payments).where(byToken(payments, token)), "link");
  requireOpen(paymentEnds(payment));
  return viewReceipt(payment);
}

/** Any payment's receipt. It checks no permission. */
export async function viewReceipt(payment: Payment): Promise<Receipt> {
  const { id, currency } = payment;
  const [customer, refunded, paid] = await Promise.all([
    findRow(db(), customers, eq(customers.id, payment.customerId ?? "")),
    db()
      .select({ id: refunds.id, amount: refunds.amount, status: refunds.status, statusAt: refunds.statusAt })
      .from(refunds)
      .where(and(eq(refunds.paymentId, id), notInArray(refunds.status, NOT_REFUNDED)))
      .orderBy(refunds.createdAt, refunds.id),
    db()
      .select({ reference: invoices.reference, amount: allocations.amount })
      .from(allocations)
      .innerJoin(invoices, eq(invoices.id, allocations.invoiceId))
      .where(and(eq(allocations.tenderId, id), gt(allocations.amount, 0)))
      .orderBy(invoices.dueOn, invoices.id),
  ]);
  const tip = payment.method === "terminal" ? tipIncluded(payment, (await loadSale(db(), payment, id)).sale) : 0;
  return draftReceipt(payment, (merchant) => ({
    title: "Receipt",
    caption: "Amount paid",
    refunds: refunded,
    refunded: payment.refunded,
    facts: {
      "Paid by": customer?.name,
      "Paid to": merchant,
      For: payment.description,
      [paid.length > 1 ? "Invoices" : "Invoice"]: paid
        .map(({ reference, amount }) => `${reference} (${formatMoney(amount)})`)
        .join(", "),
      "Amount asked": payment.askedAmount === null ? null : formatMoney(payment.askedAmount, currency),
      "Tip included": tip > 0 ? formatMoney(tip, currency) : null,
      Method: paymentRail(payment.method).label,
      "Paid from": payerAccount(payment),
      Card: payment.cardName,
    },
  }));
}
