import { and, eq, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { customers } from "@/db/schema/customers";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { newRow } from "@/lib/access/owned";
import { sealAccount } from "@/lib/beneficiaries/account";
import { clientFor } from "@/lib/connections/load";
import { found } from "@/lib/errors";
import { newId } from "@/lib/ids";
import { listHistory, type PastMovement, type PastPayment } from "@/lib/providers/stitch/history";
import { recordOn } from "@/lib/status/change";
import { lockObserved } from "@/lib/status/match";
import { observe, reporter } from "@/lib/status/observe";
import { newMovement } from "@/lib/status/queue";
import type { Movement } from "@/lib/status/tables";
import { headline } from "@/lib/status/words";

/** Copies what the provider holds for a connection. Running it again adds nothing twice. */
export async function importHistory(connection: Connection): Promise<void> {
  const client = clientFor(connection);
  // Payments come first, since refunds refer to them.
  for (const kind of ["payment", "refund", "payout"] as const) {
    let after: string | null = null;
    do {
      const page = await listHistory(client, kind, after);
      for (const item of page.items) await db().transaction((tx) => adopt(tx, connection, item));
      after = page.next;
    } while (after !== null);
  }
}

async function adopt(tx: Transaction, connection: Connection, item: PastMovement): Promise<void> {
  if (await lockObserved(tx, connection.id, item.seen)) return;

  // The row starts as one of ours would, and takes its status through the same door.
  const row = await insert(tx, connection, item);
  if (!row) return;
  const cause = { actor: reporter("import"), historic: item.createdAt };
  await recordOn(tx, row, cause, { type: "imported", summary: headline(item.kind, row, "queued") });
  await observe(tx, { source: "import", connectionId: connection.id }, { ...item.seen, nonce: row.nonce });
}

async function insert(tx: Transaction, connection: Connection, item: PastMovement): Promise<Movement | undefined> {
  const start = newMovement(newId(item.kind), connection);
  const { amount, reference, createdAt } = item;
  // Another system's external reference need not be unique, so it cannot serve as a payment's nonce.
  const nonce = item.kind === "payment" ? start.nonce : item.seen.nonce;
  const common = { ...start, amount, reference, createdAt, nonce };

  if (item.kind === "payment") {
    const { payerReference, expiresAt } = item;
    const customerId = await customerFor(tx, connection, item);
    return (
      await tx
        .insert(payments)
        .values({ ...common, payerReference, expiresAt, customerId })
        .returning()
    )[0];
  }
  if (item.kind === "payout") {
    return (
      await tx
        .insert(payouts)
        .values({ ...common, ...sealAccount(start.id, item.beneficiary) })
        .returning()
    )[0];
  }
  const [payment] = await tx
    .select({ id: payments.id })
    .from(payments)
    .where(and(eq(payments.connectionId, connection.id), eq(payments.providerId, item.paymentProviderId ?? "")));
  if (!payment) return undefined;
  // A refund that failed must not take up any of the payment, even for a moment.
  const status = item.seen.status === "failed" ? "failed" : "queued";
  return (
    await tx
      .insert(refunds)
      .values({ ...common, status, reason: item.reason, paymentId: payment.id })
      .returning()
  )[0];
}

async function customerFor(
  tx: Transaction,
  connection: Connection,
  { payer, createdAt }: PastPayment,
): Promise<string | null> {
  if (!payer) return null;
  const { id: externalId, ...details } = payer;
  const saved = await tx
    .insert(customers)
    .values({ ...newRow("customer", connection), ...details, externalId, createdAt })
    .onConflictDoUpdate({
      target: [customers.organizationId, customers.mode, customers.externalId],
      set: { createdAt: sql`least(${customers.createdAt}, excluded.created_at)` },
    })
    .returning({ id: customers.id });
  return found(saved, "customer").id;
}
