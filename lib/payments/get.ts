import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Customer, customers } from "@/db/schema/customers";
import { type Payment, payments } from "@/db/schema/payments";
import { authorize, type Context, can } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { settings } from "@/lib/settings";
import { type Surroundings, surroundingsOf } from "@/lib/status/surroundings";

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
  // Whoever opens a charge's link can take the money from a linked account.
  const linkToken = payment.method !== "linked_account" || can(ctx, "accounts.manage") ? payment.linkToken : null;
  const url = linkToken && `${settings().PAYDESK_URL}/pay/${linkToken}`;
  return { payment: { ...payment, linkToken }, customer, url, ...(await surroundingsOf(ctx, id)) };
}
