import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import type { WithInvoices } from "@/db/paid-invoices";
import { type Customer, customers } from "@/db/schema/customers";
import { type Payment, payments } from "@/db/schema/payments";
import { found } from "@/lib/base/errors";
import { type Surroundings, surroundingsOf } from "@/lib/engine/status/surroundings";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedRow } from "@/lib/platform/access/owned";
import { paymentUrl } from "./link";
import { PAYMENT_AND_INVOICES } from "./list";
import { explainNoRefund } from "./refund-obstacle";

export interface PaymentDetail extends Surroundings {
  payment: Payment;
  customer: Customer | null;
  /** The link to give the customer. An imported payment has none. */
  url: string | null;
  /** Why a payment that succeeded cannot be refunded. */
  noRefund: string | null;
}

export async function getPayment(ctx: Context, id: string): Promise<PaymentDetail> {
  authorize(ctx, "payments.read");
  const rows = await db()
    .select({ payment: payments, customer: customers })
    .from(payments)
    .leftJoin(customers, eq(customers.id, payments.customerId))
    .where(ownedRow(payments, ctx, id));
  const { payment, customer } = found(rows, "payment");
  const url = paymentUrl(ctx, payment);
  return {
    payment,
    customer,
    url,
    noRefund: payment.status === "succeeded" ? await explainNoRefund(db(), payment) : null,
    ...(await surroundingsOf(ctx, id)),
  };
}

/** The row alone, without its timeline. */
export async function readPayment(ctx: Context, id: string): Promise<Payment & WithInvoices> {
  authorize(ctx, "payments.read");
  return found(
    await db()
      .select(PAYMENT_AND_INVOICES)
      .from(payments)
      .where(ownedRow(payments, ctx, id)),
    "payment",
  );
}
