import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import type { Payment } from "@/db/schema/payments";
import { openSecret } from "@/lib/connections/secrets";
import { cancelPayment, createPayment } from "@/lib/providers/stitch/payments";
import { cancellation, creation } from "@/lib/status/instructions";

export const createPaymentInstruction = creation<Payment>({
  // Stitch takes no nonce for a payment request.
  whenUncertain: "look_then_resend",
  async send({ client, connection, row, nonce }) {
    const [customer] = row.customerId
      ? await db().select().from(customers).where(eq(customers.id, row.customerId))
      : [];
    // Stitch's fraud checks want a payer id on every request.
    const payer = customer ? { ...customer, id: customer.externalId ?? customer.id } : { id: row.id };
    return createPayment(client, {
      ...row,
      nonce,
      payer,
      cardOnly: row.method === "card_page",
      payee: openSecret(connection, "sealedPayee"),
    });
  },
});

export const cancelPaymentInstruction = cancellation(cancelPayment);
