import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Customer, customers } from "@/db/schema/customers";
import { type Payment, payments } from "@/db/schema/payments";
import { authorize, type Context } from "@/lib/access/context";
import { findOwned, ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { type Surroundings, surroundingsOf } from "@/lib/status/surroundings";
import { paymentUrl } from "./link";

export interface PaymentDetail extends Surroundings {
  payment: Payment;
  customer: Customer | null;
  /** The link to give the customer. An imported payment has none. */
  url: string | null;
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
    payment: { ...payment, linkToken: null },
    customer,
    url,
    ...(await surroundingsOf(ctx, id)),
  };
}

/** The row alone, without its timeline. */
export async function readPayment(ctx: Context, id: string): Promise<Payment> {
  authorize(ctx, "payments.read");
  return findOwned(db(), payments, ctx, id, "payment");
}
